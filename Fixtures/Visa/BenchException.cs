namespace TestStation.Visa;

/// <summary>The bench let us down. It says nothing about the module.</summary>
public sealed partial class BenchException(Message reason, Exception? cause = null) : ExplainedException(reason, cause);
