using TestStation.Sequencer;

namespace TestStation.Application;

/// <summary>The room's conditions and the files that an audit takes from outside the bench.</summary>
/// <param name="Response">A photodiode's waveform over black, white and black.</param>
/// <param name="Angles">A table of contrast by angle.</param>
/// <param name="Logic">A logic output's waveform.</param>
internal sealed record AuditRequest(
    double Celsius,
    double HumidityPercent,
    string? Response,
    string? Angles,
    string? Logic
)
{
    /// <summary>Reads the files, so that a wrong one is refused before power goes on.</summary>
    public TestRequest For(Recipe recipe, string serial, IOperatorDialog person)
    {
        if (recipe.Audit.Count == 0)
        {
            var cause = new Message("station.no-audit-sequence", "the recipe has no 'audit' sequence");
            throw InputException.At(recipe.Files[0].Name, cause);
        }

        if (HumidityPercent is < 0 or > 100)
        {
            throw new InputException(new Message("station.humidity", "--humidity must be from 0 to 100"));
        }

        var inputs = new AuditInputs(
            Celsius,
            HumidityPercent,
            Response is null ? null : ReadResponse(Response),
            Angles is null ? null : ReadAngles(Angles, recipe),
            Logic is null ? null : Waveform.Read(Logic)
        );
        var order = new RunOrder(serial, Purpose: Purpose.Audit);
        return new TestRequest(recipe with { Sequence = recipe.Audit }, order, person) { Audit = inputs };
    }

    private static Waveform ReadResponse(string path)
    {
        var waveform = Waveform.Read(path);
        if (waveform.EdgeMs(rising: true) is null || waveform.EdgeMs(rising: false) is null)
        {
            var cause = new Message("station.no-whole-edges", "the waveform needs a whole rise and a whole fall");
            throw InputException.At(path, cause);
        }

        return waveform;
    }

    private static IReadOnlyList<ViewingAngle> ReadAngles(string path, Recipe recipe)
    {
        if (recipe.Optics.ViewingContrast is not double contrast)
        {
            throw new InputException(
                new Message("station.no-viewing-contrast", "--angles needs optics.viewingContrast in the recipe")
            );
        }

        return AngleTable.Read(path, contrast);
    }
}
