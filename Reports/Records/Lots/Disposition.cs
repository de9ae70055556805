namespace TestStation.Records;

/// <remarks>A conceded lot was not accepted by its plan, and is released on someone's word.</remarks>
public enum Disposition
{
    Open,
    Accepted,
    Rejected,
    Conceded,

    /// <summary>It was opened wrongly, and says nothing of any modules.</summary>
    Cancelled,
}
