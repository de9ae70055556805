using TestStation.Records;
using TestStation.Simulator;

namespace TestStation.Station.Web;

/// <summary>A module that is tested only if someone insists.</summary>
internal sealed class HeldException(string message) : Exception(message);

/// <summary>Works out what a scan means, and stops a wrong module before power goes on.</summary>
internal sealed class Reception(Site site, Database database, Desk desk)
{
    private Board Board => desk.Board;

    /// <summary>A lot is tested under the recipe that it was opened with, whatever has become of the file since.</summary>
    public Job JobFor(string? lot, string? part)
    {
        if (lot is null)
        {
            return new Job(site.Catalog.Part(part ?? throw new InputException("Pick or scan a lot first")), null);
        }
        var recipe = database.Lots.Get(lot).Recipe;
        return part is null || part.Equals(recipe.Part, StringComparison.OrdinalIgnoreCase)
            ? new Job(recipe, lot)
            : throw new InputException($"Lot {lot} is of {recipe.Part}, not {Names.Shorten(part)}");
    }

    public void Pick(string? lot, string? part)
    {
        var job = JobFor(lot, part);
        Board.Update(state =>
            state.Activity == Activity.Idle
                ? state with
                {
                    Job = job,
                    Testing = job.Recipe,
                    Lot = null,
                    Ending = null,
                    Notice = null,
                    Attempts = [],
                    NextFault = null,
                }
                : state
        );
        desk.Refresh();
    }

    /// <summary>A lot's name, a part number or a serial. What goes wrong is shown on the board.</summary>
    public async Task ScanAsync(string text, string by, bool insists = false)
    {
        try
        {
            bool Is(string name) => name.Equals(text, StringComparison.OrdinalIgnoreCase);
            var (state, lot, part) = (
                Board.State,
                database.Lots.List().FirstOrDefault(Is),
                site.Catalog.Parts.FirstOrDefault(Is)
            );
            if (state.Activity != Activity.Idle)
            {
                throw new BusyException("The station is busy; wait for it, or stop it");
            }
            if (lot is not null && !database.Lots.Joinable(desk.IsSimulated).Any(open => open.Name == lot))
            {
                throw new InputException($"Lot {lot} is closed, or is not for this bench");
            }
            // A module's label often has its part number beside its serial; scanning that must not leave the lot.
            if (lot is not null || (part is not null && state.Job?.Lot is null))
            {
                Pick(lot, lot is null ? part : null);
                return;
            }
            await StartAsync(state.Job ?? JobFor(null, null), text, by, insists, attended: true, state.NextFault);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            var notice = new Notice(
                e is BusyException or HeldException ? e.Message : Cli.Explain(e).Message,
                e is HeldException ? text : null
            );
            Board.Update(state =>
                state.Activity == Activity.Idle
                    ? state with
                    {
                        Notice = notice,
                        Ending = null,
                        Attempts = [],
                    }
                    : state with
                    {
                        Notice = notice,
                    }
            );
        }
    }

    /// <exception cref="HeldException">Unless the caller insists.</exception>
    public async Task<Guid> StartAsync(Job job, string serial, string by, bool insists, bool attended, Fault? fault)
    {
        var part = job.Recipe.Part;
        var named = site
            .Catalog.Parts.Append(part)
            .Where(known => serial.Contains(known, StringComparison.OrdinalIgnoreCase))
            .MaxBy(known => known.Length);
        if (
            named is not null
            && (!named.Equals(part, StringComparison.OrdinalIgnoreCase) || named.Length == serial.Length)
        )
        {
            throw new InputException(
                named.Length == serial.Length
                    ? $"{named} is a part number; scan the module's serial"
                    : $"{Names.Shorten(serial)} is a {named}, and this station is testing {part}"
            );
        }
        job.Recipe.CheckSerial(serial);
        var (runs, lot) = (
            database.Runs.List(new(serial, Simulated: desk.IsSimulated, Purpose: Purpose.Production)),
            job.Lot is null ? null : database.Lots.Get(job.Lot)
        );
        // A sorted lot's units have all been here before.
        var first = RunSummary
            .FirstResultOf(runs.Where(run => run.Part == part && (lot?.Resubmits is null || run.Lot == lot.Name)))
            ?.Verdict;
        first =
            lot is not null && lot.OnLine.TryGetValue(serial, out var elsewhere) && !(first > elsewhere)
                ? elsewhere
                : first;
        // Stopping a run must not be a way to forget what it had found.
        var wasFailing =
            first is null
            && runs.Any(run =>
                run is { Verdict: Verdict.Aborted }
                && run.Part == part
                && database.Runs.Find(run.Id)!.Result.Violations.Any(violation => !violation.Doubtful)
            );
        var doubt =
            first is not null ? $"{serial} has been tested already: {first.Value.Name()}"
            : wasFailing ? $"{serial} had shown a fault when its test was stopped"
            : runs.All(run => run.Part != part) && RunSummary.FirstResultOf(runs) is { } other
                ? $"{serial} is on record as a {other.Part}, and this station is testing {part}"
            : lot is { DrawIsOfSerials: true } && !lot.Draw.Contains(serial)
                ? $"{serial} was not drawn for this lot's sample"
            : attended
            && lot
                ?.Units.Where(unit => unit.Counted is not null)
                .Select(unit => unit.Serial)
                .Union(lot.OnLine.Keys)
                .ToList()
                is [var like, _, _, ..] others
            && others.TrueForAll(other => FormOf(other) == FormOf(like))
            && FormOf(serial) != FormOf(like)
                ? $"{serial} does not look like this lot's serials, such as {like}"
            : null;
        var id = await (
            doubt is null || insists
                ? desk.StartAsync(
                    job,
                    new RunOrder(serial, job.Lot, Operator: by),
                    wasFailing ? Verdict.Fail : first,
                    attended,
                    fault
                )
                : throw new HeldException(doubt)
        );
        if (doubt is not null)
        {
            database.Trail.Add(by, Deed.TestedAnyway, serial, doubt);
        }
        return id;
    }

    /// <summary>A recipe's pattern may be loose enough to take a stray label, such as a stranger's badge, for a serial.</summary>
    private static string FormOf(string serial) => string.Concat(serial.Where(c => !char.IsAsciiDigit(c)));
}
