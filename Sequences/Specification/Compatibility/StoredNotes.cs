namespace TestStation.Specification;

/// <summary>Release 0.1 marked the notes that call for an engineer by how they begin.</summary>
internal static class StoredNotes
{
    public const string CalibrationFlag = "Check the calibration: ";
    public const string NotCheckedFlag = "Not checked: ";

    public static Message Read(string note)
    {
        if (note.StartsWith(CalibrationFlag, StringComparison.Ordinal))
        {
            return RunMessages.CheckCalibration(Message.Stored(note[CalibrationFlag.Length..]));
        }

        var isNotChecked = note.StartsWith(NotCheckedFlag, StringComparison.Ordinal);
        if (isNotChecked && note[NotCheckedFlag.Length..].Split(". ", 2) is [var what, var why])
        {
            return RunMessages.NotChecked(Message.Stored(what), Message.Stored(why));
        }

        return Message.Stored(note);
    }
}
