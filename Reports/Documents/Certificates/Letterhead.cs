namespace TestStation.Documents;

/// <summary>Who a certificate comes from. What is not given is left off the page.</summary>
/// <param name="Logo">The picture itself, as a <c>data:</c> address.</param>
public sealed record Letterhead(string? Name, string? Address, string? Logo);
