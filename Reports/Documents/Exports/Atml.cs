using System.Xml.Linq;

namespace TestStation.Documents;

/// <summary>
/// One run in ATML (IEEE 1636.1). Its last test is the verdict, so that no run reads better than it was.
/// </summary>
internal sealed class Atml
{
    private const string Product = "TestStation";

    private static readonly XNamespace Collection = "urn:IEEE-1636.1:2011:01:TestResultsCollection";
    private static readonly XNamespace Results = "urn:IEEE-1636.1:2011:01:TestResults";
    private static readonly XNamespace Common = "urn:IEEE-1671:2010:Common";
    private static readonly XNamespace SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance";

    private readonly StoredRun run;
    private readonly RunSummary summary;
    private int lastId;

    private Atml(StoredRun run)
    {
        this.run = run;
        summary = run.Summary;
    }

    public static void Write(IEnumerable<StoredRun> runs, Stream output)
    {
        var root = new XStreamingElement(
            Collection + "TestResultsCollection",
            new XAttribute(XNamespace.Xmlns + "trc", Collection),
            new XAttribute(XNamespace.Xmlns + "tr", Results),
            new XAttribute(XNamespace.Xmlns + "c", Common),
            new XAttribute(XNamespace.Xmlns + "xsi", SchemaInstance),
            runs.Select(run => new Atml(run).TestResults())
        );
        Xml.Save(root, output);
    }

    private static XElement Outcome(Verdict verdict, Message? why = null)
    {
        var value = verdict switch
        {
            Verdict.Pass => "Passed",
            Verdict.Fail => "Failed",
            Verdict.Review => "Unknown",
            _ => "Aborted",
        };
        return new XElement(
            Results + "Outcome",
            Xml.Attribute("value", value),
            Xml.Attribute("qualifier", why?.English)
        );
    }

    private static XElement Definition(string model, string? version = null)
    {
        var number = new XElement(
            Common + "IdentificationNumber",
            Xml.Attribute("number", model),
            Xml.Attribute("type", "Part"),
            Xml.Attribute("qualifier", "Part number")
        );
        var identification = new XElement(
            Common + "Identification",
            new XElement(Common + "ModelName", Xml.Legible(model)),
            new XElement(Common + "IdentificationNumbers", number)
        );
        return new XElement(Common + "Definition", Xml.Attribute("version", version), identification);
    }

    private static XElement SerialNumber(string serial) => new(Common + "SerialNumber", Xml.Legible(serial));

    private static XElement Datum(double? value, string unit) =>
        new(
            Common + "Datum",
            new XAttribute(SchemaInstance + "type", "c:double"),
            Xml.Attribute("value", value),
            Xml.Attribute("nonStandardUnit", unit is "" ? null : unit)
        );

    private static XElement Limits(Measurement measurement)
    {
        XElement Bound(string element, string comparator, double? value) =>
            new(Common + element, Xml.Attribute("comparator", comparator), Datum(value, measurement.Unit));

        if (measurement.Low == measurement.High)
        {
            return Bound("Expected", "EQ", measurement.Low);
        }

        if (measurement.High is null)
        {
            return Bound("SingleLimit", "GE", measurement.Low);
        }

        if (measurement.Low is null)
        {
            return Bound("SingleLimit", "LE", measurement.High);
        }

        return new XElement(
            Common + "LimitPair",
            Xml.Attribute("operator", "AND"),
            Bound("Limit", "GE", measurement.Low),
            Bound("Limit", "LE", measurement.High)
        );
    }

    private static XElement Parameter((string Name, string Value) entry)
    {
        var text = new XElement(
            Common + "Datum",
            new XAttribute(SchemaInstance + "type", "c:string"),
            new XElement(Common + "Value", Xml.Legible(entry.Value))
        );
        return new XElement(
            Results + "Parameter",
            Xml.Attribute("ID", entry.Name),
            Xml.Attribute("name", entry.Name),
            new XElement(Results + "Data", text)
        );
    }

    private XElement TestResults() =>
        new(
            Collection + "TestResults",
            Xml.Attribute("uuid", $"{summary.Id:N}"),
            Personnel(),
            ResultSet(),
            new XElement(Results + "TestProgram", Definition(Product, run.Software), SerialNumber(run.Recipe.Hash)),
            new XElement(Results + "TestStation", Definition(Product), SerialNumber(summary.Station)),
            new XElement(Results + "UUT", Definition(summary.Part), SerialNumber(summary.Serial))
        );

    private XElement Personnel()
    {
        var name = summary.Operator ?? summary.Station;
        var person = new XElement(Results + "SystemOperator", Xml.Attribute("ID", name), Xml.Attribute("name", name));
        return new XElement(Results + "Personnel", person);
    }

    private XElement ResultSet()
    {
        List<XElement> tests = [];
        foreach (var attempt in run.Result.Attempts.Where(attempt => !attempt.Superseded))
        {
            foreach (var measurement in attempt.Measurements)
            {
                tests.Add(Test(attempt, measurement));
            }
        }

        tests.Add(OfWholeRun("Test", "verdict"));

        var resultSet = OfWholeRun("ResultSet", summary.Simulated ? $"{summary.Part} (simulated)" : summary.Part);
        resultSet.AddFirst(new XElement(Results + "Parameters", StandingFields.Of(run).Select(Parameter)));
        resultSet.Add(tests);
        return resultSet;
    }

    private XElement OfWholeRun(string element, string name)
    {
        var action = Action(element, name, summary.StartedAt, summary.FinishedAt ?? summary.StartedAt);
        action.Add(Outcome(summary.Verdict, run.OverrulingStatus()?.Reason ?? run.Result.Cause));
        return action;
    }

    private XElement Test(Attempt attempt, Measurement measurement)
    {
        var result = measurement.Value is null ? null : TestResult(measurement);
        var test = Action("Test", measurement.Name, attempt.StartedAt, attempt.StartedAt + attempt.Duration);
        test.Add(Outcome(measurement.Verdict), result);
        return test;
    }

    private XElement TestResult(Measurement measurement)
    {
        // Unlike the other ids, this one must be an XML name, and the only one of its kind in the whole file.
        var result = new XElement(
            Results + "TestResult",
            new XAttribute("ID", $"result-{summary.Id:N}-{NextId()}"),
            Xml.Attribute("name", measurement.Name),
            new XElement(Results + "TestData", Datum(measurement.Value, measurement.Unit))
        );
        if (measurement.HasLimit)
        {
            result.Add(new XElement(Results + "TestLimits", new XElement(Results + "Limits", Limits(measurement))));
        }

        return result;
    }

    private XElement Action(string element, string name, DateTimeOffset start, DateTimeOffset end) =>
        new(
            Results + element,
            new XAttribute("ID", NextId()),
            Xml.Attribute("name", name),
            Xml.Attribute("startDateTime", start),
            Xml.Attribute("endDateTime", end)
        );

    /// <summary>An element is numbered after those inside it.</summary>
    private int NextId()
    {
        lastId++;
        return lastId;
    }
}
