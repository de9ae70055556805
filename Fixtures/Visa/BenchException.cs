namespace TestStation.Visa;

/// <summary>The bench let us down. It says nothing about the module.</summary>
public sealed class BenchException(string message, Exception? cause = null) : Exception(message, cause);
