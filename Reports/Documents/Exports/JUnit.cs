using System.Xml.Linq;

namespace TestStation.Documents;

/// <summary>
/// JUnit XML: a suite for each run. Its last case is the verdict, so that no run reads better than it was.
/// </summary>
internal static class JUnit
{
    private const string Failure = "failure";
    private const string Error = "error";

    public static void Write(IEnumerable<StoredRun> runs, Stream output) =>
        Xml.Save(new XStreamingElement("testsuites", runs.Select(Suite)), output);

    private static XElement Suite(StoredRun run)
    {
        var summary = run.Summary;
        var cases = run.Result.Measurements.Select(measurement => MeasurementCase(summary, measurement)).ToList();
        cases.Add(Case(summary, "verdict", summary.Verdict, run.Result.Cause));

        var duration = summary.FinishedAt - summary.StartedAt;
        return new XElement(
            "testsuite",
            Xml.Attribute("name", summary.Serial),
            Xml.Attribute("tests", cases.Count),
            Xml.Attribute("failures", cases.Elements(Failure).Count()),
            Xml.Attribute("errors", cases.Elements(Error).Count()),
            Xml.Attribute("time", duration?.TotalSeconds ?? 0),
            Xml.Attribute("timestamp", $"{summary.StartedAt.UtcDateTime:s}"),
            Xml.Attribute("hostname", summary.Station),
            Properties(summary),
            cases
        );
    }

    private static XElement Properties(RunSummary run) =>
        new(
            "properties",
            Property("run", run.Id.ToString()),
            Property("lot", run.Lot),
            Property("simulated", run.Simulated ? "yes" : "no")
        );

    private static XElement? Property(string name, string? value) =>
        value is null ? null : new XElement("property", Xml.Attribute("name", name), Xml.Attribute("value", value));

    private static XElement MeasurementCase(RunSummary run, Measurement measurement)
    {
        var testCase = Case(run, measurement.Name, measurement.Verdict, measurement.Violation?.Finding);
        testCase.Add(new XElement("system-out", Xml.Legible(measurement.Reading.English)));
        return testCase;
    }

    private static XElement Case(RunSummary run, string name, Verdict verdict, Message? why)
    {
        var testCase = new XElement(
            "testcase",
            Xml.Attribute("name", name),
            Xml.Attribute("classname", $"{run.Part}.{run.Serial}")
        );
        if (verdict != Verdict.Pass)
        {
            var kind = verdict < Verdict.Error ? Failure : Error;
            testCase.Add(
                new XElement(kind, Xml.Attribute("type", verdict.Name()), Xml.Attribute("message", why?.English))
            );
        }

        return testCase;
    }
}
