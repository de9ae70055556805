namespace TestStation.Application;

/// <summary>A module that is tested only if someone insists.</summary>
internal sealed class DoubtfulSerialException(Message doubt) : ExplainedException(doubt, null);

/// <param name="Doubt">The one that was overruled, if any.</param>
/// <param name="Earlier">The module's first result, if this is a retest.</param>
internal sealed record Admission(Message? Doubt, Verdict? Earlier);

/// <summary>Stops a wrong module before power goes on.</summary>
internal sealed class SerialAdmission(Databases databases, RecipeCatalog catalog)
{
    /// <summary>With fewer, a lot's serials have shown no form yet.</summary>
    private const int SerialsThatSetTheForm = 3;

    /// <exception cref="InputException">This is no serial of the recipe's part.</exception>
    /// <exception cref="DoubtfulSerialException">Unless the request insists.</exception>
    public Admission Admit(TestRequest request, bool simulated)
    {
        RefusePartNumbers(request.Order.Serial, request.Recipe.Part);
        request.Recipe.CheckSerial(request.Order.Serial);

        // Audits and studies test the same modules again by design.
        if (request.Order.Purpose != Purpose.Production)
        {
            return new Admission(Doubt: null, Earlier: null);
        }

        var admission = Examine(request, simulated);
        if (admission.Doubt is { } doubt && !request.Insists)
        {
            throw new DoubtfulSerialException(doubt);
        }

        return admission;
    }

    private static Verdict? FirstResult(string serial, IEnumerable<RunSummary> runs, Lot? lot)
    {
        // A sorted lot's units have all been here before.
        var relevant = lot?.Resubmits is null ? runs : runs.Where(run => run.Lot == lot.Name);
        var here = RunSummary.FirstResultOf(relevant)?.Verdict;
        if (lot is null || !lot.OnLine.TryGetValue(serial, out var elsewhere))
        {
            return here;
        }

        return here > elsewhere ? here : elsewhere;
    }

    private static Message? DoubtAboutPart(string serial, string part, IReadOnlyList<RunSummary> runs)
    {
        if (runs.Any(run => run.Part == part) || RunSummary.FirstResultOf(runs) is not { } other)
        {
            return null;
        }

        return AdmissionMessages.OnRecordAsOtherPart(serial, other.Part, part);
    }

    private static Message? DoubtAboutLot(TestRequest request, Lot? lot)
    {
        var serial = request.Order.Serial;
        if (lot is null)
        {
            return null;
        }

        if (lot.DrawIsOfSerials && !lot.Draw.Contains(serial))
        {
            return AdmissionMessages.NotDrawn(serial);
        }

        return request.IsScanned ? DoubtAboutForm(serial, lot) : null;
    }

    /// <summary>A recipe's pattern may be loose enough to take a stray label, such as a badge, for a serial.</summary>
    private static Message? DoubtAboutForm(string serial, Lot lot)
    {
        var tested = lot.Units.Where(unit => unit.Counted is not null).Select(unit => unit.Serial);
        var others = tested.Union(lot.OnLine.Keys).ToList();
        if (others.Count < SerialsThatSetTheForm)
        {
            return null;
        }

        var form = FormOf(others[0]);
        var standsOut = others.TrueForAll(other => FormOf(other) == form) && FormOf(serial) != form;
        return standsOut ? AdmissionMessages.UnlikeTheLot(serial, others[0]) : null;
    }

    private static string FormOf(string serial) => string.Concat(serial.Where(c => !char.IsAsciiDigit(c)));

    /// <summary>A module's label often has its part number in or beside its serial.</summary>
    private void RefusePartNumbers(string serial, string part)
    {
        // The longest, since one part number may begin with another.
        var named = catalog
            .Parts.Append(part)
            .Where(known => serial.Contains(known, StringComparison.OrdinalIgnoreCase))
            .MaxBy(known => known.Length);
        if (named is null)
        {
            return;
        }

        if (named.Length == serial.Length)
        {
            throw new InputException(AdmissionMessages.IsPartNumber(named));
        }

        if (!named.Equals(part, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(AdmissionMessages.NamesOtherPart(serial, named, part));
        }
    }

    private Admission Examine(TestRequest request, bool simulated)
    {
        var serial = request.Order.Serial;
        var part = request.Recipe.Part;
        var runs = databases.Own.Runs.List(new RunFilter(serial, Simulated: simulated, Purpose: Purpose.Production));
        var runsOfPart = runs.Where(run => run.Part == part).ToList();
        var lot = FindLot(request.Order.Lot);

        if (FirstResult(serial, runsOfPart, lot) is Verdict first)
        {
            return new Admission(AdmissionMessages.TestedAlready(serial, first), first);
        }

        // Stopping a run must not be a way to forget what it had found.
        if (runsOfPart.Exists(WasStoppedAfterFault))
        {
            return new Admission(AdmissionMessages.StoppedAfterFault(serial), Verdict.Fail);
        }

        return new Admission(DoubtAboutPart(serial, part, runs) ?? DoubtAboutLot(request, lot), Earlier: null);
    }

    /// <summary>A run may name a lot that nobody has opened yet.</summary>
    private Lot? FindLot(string? name)
    {
        var lots = databases.Own.Lots;
        return name is not null && lots.List().Contains(name) ? lots.Get(name) : null;
    }

    private bool WasStoppedAfterFault(RunSummary run) =>
        run.Verdict == Verdict.Aborted
        && databases.Own.Runs.Find(run.Id)!.Result.Violations.Any(violation => !violation.Doubtful);
}
