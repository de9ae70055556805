using TestStation.Records;
using TestStation.Station.Web.Parts;

namespace TestStation.Station.Web.Pages;

public partial class PeoplePage
{
    private IReadOnlyList<Account> accounts = [];
    private PersonForm person = new();
    private string programName = "";
    private string tokenReason = "";
    private string? token;

    private List<Choice> Enabled =>
        [
            .. accounts
                .Where(account => account.Roles.Count > 0)
                .Select(account => new Choice(account.Name, account.Name)),
        ];

    private protected override void Load() => accounts = People.List();

    private static bool IsProgram(Account account) => account.Roles is [Role.Program];

    private string TitleOf(Role role) => T(role == Role.Qa ? "QA" : role.ToString());

    private string RolesOf(Account account) =>
        string.Join(", ", account.Roles.Select(TitleOf).DefaultIfEmpty(T("disabled")));

    private IEnumerable<string> SecretsOf(Account account)
    {
        if (account.PasswordHash is not null)
        {
            yield return T("password");
        }

        if (account.CodeHash is not null)
        {
            yield return IsProgram(account) ? T("token") : T("badge");
        }
    }

    private void Edit(Account account) =>
        person = new PersonForm
        {
            Exists = true,
            Name = account.Name,
            Roles = [.. account.Roles],
        };

    private void ClearForm() => person = new PersonForm();

    private void Save()
    {
        var request = new PersonRequest(person.Name, [.. person.Roles.Order()], person.Password, person.Badge);
        var reason = Message.Verbatim(person.Reason);
        if (person.Exists)
        {
            People.Set(request, Actor, reason);
        }
        else
        {
            People.Add(request, Actor, reason);
        }

        ClearForm();

        // Changing one's own account ends one's sign-in.
        StaysSignedIn();
    }

    private Task DisableAsync(ReasonedChoice given) =>
        ActAsync(() => People.Disable(given.Value, Actor, Message.Verbatim(given.Reason)));

    private void IssueToken() => token = People.IssueToken(programName, Actor, Message.Verbatim(tokenReason));

    private sealed class PersonForm
    {
        public bool Exists { get; init; }

        public string Name { get; set; } = "";

        public HashSet<Role> Roles { get; init; } = [];

        public string Password { get; set; } = "";

        public string Badge { get; set; } = "";

        public string Reason { get; set; } = "";

        public void Toggle(Role role) => Roles.SymmetricExceptWith([role]);
    }
}
