namespace TestStation.Application;

internal static class PeopleMessages
{
    public static Message FirstAccount => new("people.first-account", "the first account");

    public static Message OwnChoice => new("people.own-choice", "their own choice");

    public static Message FromCommandLine => new("people.from-command-line", "from the command line");

    public static Message NoRole => new("people.no-role", "Choose at least one role");

    public static Message ProgramWithRole =>
        new("people.program-with-role", "A program has a token, and no other role");

    public static Message NeedsPassword => new("people.needs-password", "QA and engineers need a password");

    public static Message NeedsBadge => new("people.needs-badge", "An operator needs a badge or a password");

    public static Message NameInUse =>
        new("people.name-in-use", "That name is in use; end its access first, or choose another");

    public static Message WrongPassword => new("people.wrong-password", "The name or the password is wrong.");

    public static Message UnknownBadge => new("people.unknown-badge", "That badge is not known.");

    public static Message TooManyTries => new("people.too-many-tries", "Too many tries; wait a minute.");

    public static Message ShortPassword(int least) =>
        new("people.short-password", $"A password needs at least {least} characters");

    public static Message AccountExists(string name) =>
        new("people.account-exists", $"There is an account {name} already; use Edit to change it");

    public static Message NoAccount(string name) =>
        new("people.no-account", $"There is no account {Names.Shorten(name)}");
}
