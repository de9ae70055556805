namespace TestStation.Specification;

/// <summary>Something a person supplied is wrong. The message names the file, the place and the cause.</summary>
public sealed class InputException(string message) : Exception(message);
