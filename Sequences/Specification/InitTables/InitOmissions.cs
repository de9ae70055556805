namespace TestStation.Specification;

/// <summary>Finds what a table lacks that every panel needs in order to light up.</summary>
internal static class InitOmissions
{
    // MIPI DCS commands, and the time that a controller takes to leave sleep.
    private const byte SleepOut = 0x11;
    private const byte DisplayOn = 0x29;
    private const int SleepOutMs = 120;

    public static IEnumerable<Message> Of(IReadOnlyList<PanelCommand> commands)
    {
        var (onPageZero, lastPage) = FollowPages(commands);
        var sleepOut = onPageZero.Find(command => command.Bytes[0] == SleepOut);
        if (sleepOut is null)
        {
            yield return InitMessages.NoSleepOut;
        }
        else if (sleepOut.Wait < TimeSpan.FromMilliseconds(SleepOutMs))
        {
            yield return InitMessages.ShortWaitAfterSleepOut(SleepOutMs);
        }

        if (!onPageZero.Exists(command => command.Bytes[0] == DisplayOn))
        {
            yield return InitMessages.NoDisplayOn;
        }

        if (lastPage != 0)
        {
            yield return InitMessages.EndsOnPage(lastPage);
        }
    }

    /// <summary>11 and 29 are ordinary registers on the other pages, so the page has to be followed.</summary>
    private static (List<PanelCommand> OnPageZero, int LastPage) FollowPages(IReadOnlyList<PanelCommand> commands)
    {
        // An ILI9881C selects a page with FF 98 81. A Jadard controller, known by its password, does so with E0.
        var isJadard = commands.Any(command => command.Bytes is [0xE1, 0x93]);
        var page = 0;
        List<PanelCommand> onPageZero = [];
        foreach (var command in commands)
        {
            page = command.Bytes switch
            {
                [0xFF, 0x98, 0x81, var selected] => selected,
                [0xE0, var selected] when isJadard => selected,
                _ => page,
            };
            if (page == 0)
            {
                onPageZero.Add(command);
            }
        }

        return (onPageZero, page);
    }
}
