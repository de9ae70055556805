namespace TestStation.Application;

/// <summary>A module that is tested only if someone insists.</summary>
internal sealed class DoubtfulSerialException(Message doubt) : ExplainedException(doubt, null);

/// <summary>Stops a wrong module before power goes on.</summary>
internal sealed class SerialAdmission(Databases databases, RecipeCatalog catalog)
{
    /// <summary>With fewer, a lot's serials have shown no form yet.</summary>
    private const int SerialsThatSetTheForm = 3;

    /// <returns>The doubt about it that the request overrules, if any.</returns>
    /// <exception cref="InputException">This is no serial of the recipe's part.</exception>
    /// <exception cref="DoubtfulSerialException">Unless the request insists.</exception>
    public Message? Admit(TestRequest request, bool simulated)
    {
        RefusePartNumbers(Names.Narrow(request.Order.Serial), request.Recipe.Part);
        request.Recipe.CheckSerial(request.Order.Serial);

        // Audits and studies test the same modules again by design.
        if (request.Order.Purpose != Purpose.Production)
        {
            return null;
        }

        var doubt = Examine(request, simulated);
        if (doubt is not null && !request.Insists)
        {
            throw new DoubtfulSerialException(doubt);
        }

        return doubt;
    }

    private static Message? DoubtAboutRetest(
        string serial,
        ModuleStanding module,
        IEnumerable<RunSummary> runs,
        Lot? lot
    )
    {
        // The operator was told to wipe it and scan it again.
        if (module.NeedsOnlyWiping)
        {
            return null;
        }

        // A sorted lot's units have all been here before.
        var relevant = lot?.Resubmits is null ? runs : runs.Where(run => run.Lot == lot.Name);
        var first = RunSummary.FirstResultOf(relevant);
        if (first?.Verdict == Verdict.Aborted)
        {
            return AdmissionMessages.StoppedAfterFault(serial);
        }

        var isTroubled = module.Status is ModuleStatus.Fail or ModuleStatus.Hold;
        if (first is not null || (isTroubled && lot?.Resubmits is null))
        {
            return AdmissionMessages.TestedAlready(serial, module.Status.Term());
        }

        var onLine = lot?.OnLine.Where(unit => Serials.AreSame(unit.Key, serial)) ?? [];
        return onLine.Select(unit => AdmissionMessages.TestedAlready(serial, unit.Value.Term())).FirstOrDefault();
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

        if (lot.DrawIsOfSerials && !lot.Draw.Any(drawn => Serials.AreSame(drawn, serial)))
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

    private static string FormOf(string serial) =>
        string.Concat(Serials.KeyOf(serial).Where(c => !char.IsAsciiDigit(c)));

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

    private Message? Examine(TestRequest request, bool simulated)
    {
        var serial = request.Order.Serial;
        var part = request.Recipe.Part;
        var module = databases.Own.Modules.Get(serial, simulated);
        var runs = module.Runs.Where(run => run.Purpose == Purpose.Production).ToList();
        var lot = FindLot(request.Order.Lot);
        return DoubtAboutPart(serial, part, runs)
            ?? DoubtAboutRetest(serial, module.Standing, runs, lot)
            ?? DoubtAboutLot(request, lot);
    }

    /// <summary>A run may name a lot that nobody has opened yet.</summary>
    private Lot? FindLot(string? name)
    {
        var lots = databases.Own.Lots;
        return name is not null && lots.List().Contains(name) ? lots.Get(name) : null;
    }
}
