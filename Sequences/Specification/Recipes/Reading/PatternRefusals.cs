using System.Drawing;

namespace TestStation.Specification;

/// <summary>What is wrong with a recipe's patterns.</summary>
internal static class PatternRefusals
{
    public static Message WhiteIsTheMeasure =>
        new("pattern.white-is-the-measure", "exposures are multiples of white's, so white's own is 1");

    public static Message StepsOrSmooth =>
        new("pattern.steps-or-smooth", "give 'levels' for steps, or 'from' and 'to' for a smooth ramp, not both");

    public static Message NotAColour =>
        new("pattern.not-a-colour", "give one level for a gray, or three for red, green and blue");

    public static Message NotAPair => new("pattern.not-a-pair", "give a list of two values");

    public static Message BadSpan =>
        new("pattern.bad-span", "must run from a lower figure to a higher one, between 0 % and 100 %");

    public static Message EmptyArea => new("pattern.empty-area", "covers no whole pixel of this panel");

    public static Message TooMany(int most) =>
        new("pattern.too-many", $"a recipe has at most {most} patterns besides the standard ones");

    public static Message StandardIsFixed(string name) =>
        new("pattern.standard-is-fixed", $"'{name}' is a standard pattern, of which only 'exposure' can be changed");

    public static Message ExposureOutOfRange(double shortest, double longest) =>
        new("pattern.exposure-out-of-range", $"must be from {shortest} to {longest} times white's exposure");

    public static Message BadName(int longest) =>
        new(
            "pattern.bad-name",
            $"a pattern's name starts with a letter, and has at most {longest} lower-case letters, digits and hyphens"
        );

    public static Message NameTaken(string name) =>
        new("pattern.name-taken", $"'{name}' has another meaning already; give the pattern another name");

    public static Message WrongNumberOfLayers(int most) => new("pattern.layer-count", $"give 1 to {most} layers");

    public static Message WrongNumberOfSteps(int most) => new("pattern.step-count", $"give 2 to {most} levels");

    public static Message NotOneKind(IEnumerable<string> kinds) =>
        new("pattern.not-one-kind", $"a layer has exactly one of: {string.Join(", ", kinds)}");

    public static Message NotAPicture(string name) =>
        new("pattern.not-a-picture", $"'{name}' is not a whole PNG or BMP picture");

    public static Message WrongPictureSize(string name, Size picture, Size area) =>
        new(
            "pattern.wrong-picture-size",
            $"'{name}' has {picture.Width} × {picture.Height} pixels, and its area {area.Width} × {area.Height}"
        );

    public static Message GammaOutOfRange(double lowest, double highest) =>
        new("pattern.gamma-out-of-range", $"a panel's gamma is from {lowest} to {highest}");

    public static Message CannotReveal(PatternCheck check) =>
        check switch
        {
            PatternCheck.Defects => new Message(
                "pattern.hides-defects",
                "'defects' needs one solid over the whole panel, and not a black one"
            ),
            PatternCheck.Position => new Message(
                "pattern.hides-position",
                "'position' needs a picture that differs from its mirror images and from itself upside down"
            ),
            PatternCheck.Bits => new Message(
                "pattern.hides-bits",
                $"'bits' needs two patches of pure red, green or blue whose levels differ in one bit, "
                    + $"each at least {PatternSurvey.SmallestPatch} pixels each way"
            ),
            PatternCheck.Gamma => new Message(
                "pattern.hides-gamma",
                $"'gamma' needs patches of white and of {PatternSurvey.FewestGammaLevels} grays "
                    + $"from level {PatternSurvey.LowestGammaLevel} up, "
                    + $"each at least {PatternSurvey.SmallestPatch} pixels each way"
            ),
            _ => new Message(
                "pattern.hides-crosstalk",
                "'crosstalk' needs a first layer of solid 128 over the whole panel, and a box on it"
            ),
        };
}
