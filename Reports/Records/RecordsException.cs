namespace TestStation.Records;

/// <summary>The records cannot be read or written. The message names the database and the cause.</summary>
public sealed partial class RecordsException(Message reason, Exception? cause = null)
    : ExplainedException(reason, cause);
