namespace TestStation.Support;

/// <summary>What a trial does to a run. The order matters: the campaign takes those before a kill in turn.</summary>
internal enum Harm
{
    DropConnection,
    DelayReply,
    GarbleReply,
    LoseCamera,
    LoseSupply,
    FillDisk,
    LockDatabase,
    Sigint,
    Sigterm,
    Kill,
}
