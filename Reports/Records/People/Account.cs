namespace TestStation.Records;

/// <remarks>No role includes another. A program is a factory system with a token.</remarks>
public enum Role
{
    Operator,
    Qa,
    Engineer,
    Program,
}

/// <summary>One with no role is disabled; its name stays taken, since the records carry it.</summary>
/// <param name="CodeHash">Of a badge, or of a program's token.</param>
public sealed record Account(
    string Name,
    IReadOnlyList<Role> Roles,
    string? PasswordHash = null,
    string? CodeHash = null
)
{
    /// <summary>Another after each change.</summary>
    public Guid Stamp { get; init; }

    /// <summary>One who can sign in.</summary>
    public bool IsPerson => Roles.Any(role => role != Role.Program);

    internal bool IsEngineer => Roles.Contains(Role.Engineer);
}
