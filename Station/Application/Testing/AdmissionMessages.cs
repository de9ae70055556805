namespace TestStation.Application;

internal static class AdmissionMessages
{
    public static Message IsPartNumber(string part) =>
        new("scan.part-number", $"{part} is a part number; scan the module's serial");

    public static Message NamesOtherPart(string serial, string named, string part) =>
        new("scan.other-part", $"{Names.Shorten(serial)} is a {named}, and this station is testing {part}");

    public static Message TestedAlready(string serial, Message outcome) =>
        new("scan.tested-already", $"{serial} has been tested already: {outcome}");

    public static Message StoppedAfterFault(string serial) =>
        new("scan.stopped-after-fault", $"{serial} had shown a fault when its test was stopped");

    public static Message OnRecordAsOtherPart(string serial, string recorded, string part) =>
        new(
            "scan.recorded-as-other-part",
            $"{serial} is on record as a {recorded}, and this station is testing {part}"
        );

    public static Message NotDrawn(string serial) =>
        new("scan.not-drawn", $"{serial} was not drawn for this lot's sample");

    public static Message UnlikeTheLot(string serial, string example) =>
        new("scan.unlike-lot", $"{serial} does not look like this lot's serials, such as {example}");
}
