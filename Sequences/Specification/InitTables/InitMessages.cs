namespace TestStation.Specification;

/// <summary>What is said of a vendor's init code.</summary>
internal static class InitMessages
{
    // It goes into a message as an argument, since a translation is a single line of its file.
    private const char LineEnd = '\n';

    // The file as a whole

    public static Message NotRecognised { get; } =
        new(
            "init.not-recognised",
            "no init code was recognised; SSD2828, WriteComm, MediaTek, Rockchip and mipi-dbi tables are read"
        );

    public static Message NoCommands { get; } = new("init.no-commands", "there are no commands in it, or an empty one");

    public static Message SheetTooLong { get; } =
        new("init.sheet-too-long", $"the sheet holds more than {InitTable.MaxMegabytes} MB of text");

    public static Message OnTwoSheets(string first, string second) =>
        new(
            "init.on-two-sheets",
            $"the sheets '{Names.Shorten(first)}' and '{Names.Shorten(second)}' both hold something; "
                + $"hide the one that does not initialise"
        );

    public static Message OnNextLine(Message above, Message next) => new("init.next-line", $"{above}{LineEnd}{next}");

    public static Message MoreErrors(int count) => new("init.more-errors", $"and {count} more");

    // Comments and conditions

    public static Message UnclosedComment { get; } =
        new("init.unclosed-comment", "this comment is never closed, and would hide all that follows");

    public static Message UnclosedCondition { get; } =
        new("init.unclosed-condition", "an #if has no #endif, and would hide all that follows");

    public static Message UndecidedCondition { get; } =
        new(
            "init.undecided-condition",
            "whether this #if holds cannot be told; delete the condition, or the code under it"
        );

    public static Message UndecidedBranch { get; } =
        new("init.undecided-branch", "which branch of this #if holds cannot be told; delete the one that does not");

    public static Message NestedTooDeep(int levels) => new("init.nested-too-deep", $"more than {levels} levels of #if");

    // Numbers and counts

    public static Message NotANumber(string text) =>
        new("init.not-a-number", $"'{Names.Shorten(text)}' is not a number");

    public static Message NotAByte(string text) =>
        new("init.not-a-byte", $"'{Names.Shorten(text)}' does not fit in a byte");

    public static Message NotInHex(string text) =>
        new("init.not-in-hex", $"'{Names.Shorten(text)}' has no 0x, so it may be hex or decimal; write it in hex");

    public static Message WrongCount(int count, int bytes) =>
        new("init.wrong-count", $"the count is {count}, but {bytes} bytes follow");

    public static Message WrongLength(int length, int bytes) =>
        new("init.wrong-length", $"the length is {length}, but {bytes} bytes follow");

    // Calls

    public static Message DataWithoutCommand { get; } =
        new("init.data-without-command", "this data follows no command");

    public static Message BrokenCall(string name) =>
        new(
            "init.broken-call",
            $"{Names.Shorten(name)}(…) is never closed, or has brackets inside; give it plain numbers"
        );

    public static Message UnknownCallMaySend(string name) =>
        new(
            "init.unknown-call-may-send",
            $"{name}(…) is not known, and may send something; write it as WriteComm and WriteData, or delete it"
        );

    public static Message UnknownCallLeftOut(int line, string name) =>
        new("init.unknown-call-left-out", $"line {line}: {name}(…) is not known, and is left out");

    // Entries, packets and lines

    public static Message NotAnEntry { get; } =
        new("init.not-an-entry", "this is not an entry such as {0x36, 1, {0x00}}");

    public static Message SecondTable { get; } =
        new("init.second-table", "a second table follows; keep only the one that initialises");

    public static Message AfterEndOfTable { get; } =
        new(
            "init.after-end-of-table",
            "this follows REGFLAG_END_OF_TABLE, so the vendor's driver never sends it; delete the one or the other"
        );

    public static Message NotCommandOrDelay { get; } =
        new("init.not-command-or-delay", "expected 'command' with its bytes, or 'delay' with milliseconds");

    public static Message NotAPacketType(byte value) =>
        new("init.not-a-packet-type", $"{value:X2} is not a packet type");

    // What a table lacks

    public static Message NoSleepOut { get; } =
        new("init.no-sleep-out", "it never sends sleep-out (11) on page 0, so the panel will stay dark");

    public static Message NoDisplayOn { get; } =
        new("init.no-display-on", "it never sends display-on (29) on page 0, so the panel will stay dark");

    public static Message ShortWaitAfterSleepOut(int neededMs) =>
        new("init.short-wait-after-sleep-out", $"it waits less than {neededMs} ms after sleep-out (11)");

    public static Message EndsOnPage(int page) =>
        new("init.ends-on-page", $"it ends on page {page}, where the power mode cannot be read");
}
