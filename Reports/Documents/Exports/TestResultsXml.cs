using System.Xml;
using System.Xml.Linq;

namespace TestStation.Documents;

/// <summary>JUnit XML and ATML (IEEE 1636.1). In both, a run's last test is its verdict, so that no run reads better than it was.</summary>
internal static class TestResultsXml
{
    private static readonly XNamespace Trc = "urn:IEEE-1636.1:2011:01:TestResultsCollection",
        Tr = "urn:IEEE-1636.1:2011:01:TestResults",
        C = "urn:IEEE-1671:2010:Common",
        Xsi = "http://www.w3.org/2001/XMLSchema-instance";

    public static void JUnit(IEnumerable<StoredRun> runs, Stream output) =>
        Save(new XStreamingElement("testsuites", runs.Select(Suite)), output);

    public static void Atml(IEnumerable<StoredRun> runs, Stream output) =>
        Save(
            new XStreamingElement(
                Trc + "TestResultsCollection",
                new XAttribute(XNamespace.Xmlns + "trc", Trc),
                new XAttribute(XNamespace.Xmlns + "tr", Tr),
                new XAttribute(XNamespace.Xmlns + "c", C),
                new XAttribute(XNamespace.Xmlns + "xsi", Xsi),
                runs.Select(Results)
            ),
            output
        );

    private static void Save(XStreamingElement root, Stream output)
    {
        using var xml = XmlWriter.Create(output, new XmlWriterSettings { Indent = true });
        root.Save(xml);
    }

    private static XAttribute? A(string name, object? value) =>
        value is null ? null : new XAttribute(name, value is string text ? Export.Legible(text)! : value);

    private static XElement Suite(StoredRun stored)
    {
        var (run, _, _, result) = stored;
        XElement Case(string name, Verdict verdict, string? why, string? reading = null) =>
            new(
                "testcase",
                A("name", name),
                A("classname", $"{run.Part}.{run.Serial}"),
                verdict == Verdict.Pass
                    ? null
                    : new XElement(
                        verdict < Verdict.Error ? "failure" : "error",
                        A("type", verdict.Name()),
                        A("message", why)
                    ),
                reading is null ? null : new XElement("system-out", Export.Legible(reading))
            );
        List<XElement> cases =
        [
            .. result.Measurements.Select(one => Case(one.Name, one.Verdict, one.Violation?.Message, one.Shown)),
            Case("verdict", run.Verdict, result.Reason),
        ];
        return new XElement(
            "testsuite",
            A("name", run.Serial),
            A("tests", cases.Count),
            A("failures", cases.Elements("failure").Count()),
            A("errors", cases.Elements("error").Count()),
            A("time", (run.FinishedAt - run.StartedAt)?.TotalSeconds ?? 0),
            A("timestamp", $"{run.StartedAt.UtcDateTime:s}"),
            A("hostname", run.Station),
            new XElement(
                "properties",
                new[] { ("run", $"{run.Id}"), ("lot", run.Lot), ("simulated", run.Simulated ? "yes" : "no") }
                    .Where(property => property.Item2 is not null)
                    .Select(property => new XElement("property", A("name", property.Item1), A("value", property.Item2)))
            ),
            cases
        );
    }

    private static XElement Results(StoredRun stored)
    {
        var (run, recipe, software, result) = stored;
        var id = 0;
        static XElement Outcome(Verdict verdict, string? why = null) =>
            new(
                Tr + "Outcome",
                A(
                    "value",
                    verdict switch
                    {
                        Verdict.Pass => "Passed",
                        Verdict.Fail => "Failed",
                        Verdict.Review => "Unknown",
                        _ => "Aborted",
                    }
                ),
                A("qualifier", why)
            );
        XElement Action(
            string element,
            string name,
            DateTimeOffset start,
            DateTimeOffset? end,
            params object?[] content
        ) =>
            new(
                Tr + element,
                A("ID", $"{++id}"),
                A("name", name),
                A("startDateTime", start),
                A("endDateTime", end ?? start),
                content
            );
        XElement Test(Attempt attempt, Measurement one) =>
            Action(
                "Test",
                one.Name,
                attempt.StartedAt,
                attempt.StartedAt + attempt.Duration,
                Outcome(one.Verdict),
                one.Value is null
                    ? null
                    : new XElement(
                        Tr + "TestResult",
                        A("ID", $"{++id}"),
                        A("name", one.Name),
                        new XElement(Tr + "TestData", Datum(one.Value, one.Unit)),
                        Limits(one)
                    )
            );
        return new XElement(
            Trc + "TestResults",
            A("uuid", $"{run.Id:N}"),
            new XElement(
                Tr + "Personnel",
                new XElement(
                    Tr + "SystemOperator",
                    A("ID", run.Operator ?? run.Station),
                    A("name", run.Operator ?? run.Station)
                )
            ),
            Action(
                "ResultSet",
                $"{run.Part}{(run.Simulated ? " (simulated)" : "")}",
                run.StartedAt,
                run.FinishedAt,
                Outcome(run.Verdict, result.Reason),
                result
                    .Attempts.Where(attempt => !attempt.Superseded)
                    .SelectMany(attempt => attempt.Measurements, Test)
                    .ToList(),
                Action("Test", "verdict", run.StartedAt, run.FinishedAt, Outcome(run.Verdict, result.Reason))
            ),
            new XElement(
                Tr + "TestProgram",
                Definition("TestStation", software),
                new XElement(C + "SerialNumber", recipe.Hash)
            ),
            new XElement(
                Tr + "TestStation",
                Definition("TestStation", null),
                new XElement(C + "SerialNumber", Export.Legible(run.Station))
            ),
            new XElement(
                Tr + "UUT",
                A("UutType", "hardware"),
                Definition(run.Part, null),
                new XElement(C + "SerialNumber", Export.Legible(run.Serial))
            )
        );
    }

    private static XElement Definition(string model, string? version) =>
        new(
            C + "Definition",
            A("version", version),
            new XElement(
                C + "Identification",
                new XElement(C + "ModelName", Export.Legible(model)),
                new XElement(
                    C + "IdentificationNumbers",
                    new XElement(C + "IdentificationNumber", A("number", model), A("type", "Part"))
                )
            )
        );

    private static XElement Datum(double? value, string unit) =>
        new(
            C + "Datum",
            new XAttribute(Xsi + "type", "c:double"),
            A("value", value),
            A("nonStandardUnit", unit is "" ? null : unit)
        );

    private static XElement? Limits(Measurement one)
    {
        XElement Bound(string element, string comparator, double? value) =>
            new(C + element, A("comparator", comparator), Datum(value, one.Unit));
        return !one.HasLimit
            ? null
            : new XElement(
                Tr + "TestLimits",
                new XElement(
                    Tr + "Limits",
                    one.Low == one.High ? Bound("Expected", "EQ", one.Low)
                        : one.High is null ? Bound("SingleLimit", "GE", one.Low)
                        : one.Low is null ? Bound("SingleLimit", "LE", one.High)
                        : new XElement(
                            C + "LimitPair",
                            A("operator", "AND"),
                            Bound("Limit", "GE", one.Low),
                            Bound("Limit", "LE", one.High)
                        )
                )
            );
    }
}
