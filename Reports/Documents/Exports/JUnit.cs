using System.Xml.Linq;

namespace TestStation.Documents;

/// <summary>
/// JUnit XML: a suite for each run. Its last case is the verdict, so that no run reads better than it was.
/// </summary>
internal static class JUnit
{
    private const string Failure = "failure";
    private const string Error = "error";

    // The schema allows no more.
    private const int TimeDecimals = 3;

    public static void Write(IEnumerable<StoredRun> runs, Stream output) =>
        Xml.Save(new XStreamingElement("testsuites", runs.Select(Suite)), output);

    private static XElement Suite(StoredRun run)
    {
        var summary = run.Summary;
        var cases = run.Result.Measurements.Select(measurement => MeasurementCase(summary, measurement)).ToList();
        cases.AddRange(FailuresBeyondVerdict(run));
        cases.Add(Case(summary, "verdict", summary.Verdict, run.Result.Cause));

        var duration = summary.FinishedAt - summary.StartedAt;
        return new XElement(
            "testsuite",
            Xml.Attribute("name", summary.Serial),
            Xml.Attribute("tests", cases.Count),
            Xml.Attribute("failures", cases.Elements(Failure).Count()),
            Xml.Attribute("errors", cases.Elements(Error).Count()),
            Xml.Attribute("time", Math.Round(duration?.TotalSeconds ?? 0, TimeDecimals)),
            Xml.Attribute("timestamp", $"{summary.StartedAt.UtcDateTime:s}"),
            Xml.Attribute("hostname", summary.Station),
            Properties(run),
            cases
        );
    }

    /// <summary>Most readers of JUnit show no properties, so what keeps a module from shipping is a case too.</summary>
    private static IEnumerable<XElement> FailuresBeyondVerdict(StoredRun run)
    {
        var summary = run.Summary;
        if (summary.IsUnfinished() && summary.Voided is null && run.Faults() is [var worst, ..])
        {
            yield return Case(summary, "faults", Verdict.Fail, worst.Finding);
        }

        if (run.OverrulingStatus() is { } module)
        {
            var testCase = Case(summary, "status", Verdict.Pass, why: null);
            testCase.Add(Problem(Failure, module.Status.Name(), module.Reason));
            yield return testCase;
        }
    }

    private static XElement Problem(string kind, string type, Message? why) =>
        new(kind, Xml.Attribute("type", type), Xml.Attribute("message", why?.English));

    private static XElement Properties(StoredRun run) =>
        new(
            "properties",
            Property("run", run.Summary.Id.ToString()),
            Property("lot", run.Summary.Lot),
            Property("simulated", run.Summary.Simulated ? "yes" : "no"),
            StandingFields.Of(run).Select(entry => Property(entry.Name, entry.Value))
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
            testCase.Add(Problem(kind, verdict.Name(), why));
        }

        return testCase;
    }
}
