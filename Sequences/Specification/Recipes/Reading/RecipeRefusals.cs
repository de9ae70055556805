namespace TestStation.Specification;

/// <summary>What is wrong with a recipe's files, its limits, its panel or its sampling.</summary>
internal static class RecipeRefusals
{
    public static Message NoRecipesFolder =>
        new("recipe.no-recipes-folder", "the recipes folder in the settings does not exist");

    public static Message NoBasis =>
        new("recipe.no-basis", "give the datasheet's section as 'source', or a reason as 'assumed'");

    public static Message NoFigure => new("recipe.no-figure", "give 'min', 'typ' or 'max'");

    public static Message MinAboveMax => new("recipe.min-above-max", "'min' is above 'max'");

    public static Message NoTouchErrorLimit =>
        new(
            "recipe.no-touch-error-limit",
            "a module with touch needs 'touch-error' with a 'max', or a touch anywhere would pass"
        );

    public static Message NegativeBorder => new("recipe.negative-border", "must not be negative");

    public static Message OutlineTooSmall => new("recipe.outline-too-small", "is smaller than the active area");

    public static Message WrongNumberOfPositions =>
        new("recipe.wrong-number-of-positions", "give two to five positions");

    public static Message OutsideActiveArea =>
        new("recipe.outside-active-area", "must lie inside the active area, between 0 % and 100 %");

    public static Message IncludeNotFound(string name) =>
        new("recipe.include-not-found", $"no file '{name}' beside this one or among the built-in recipes");

    public static Message TooManyFiles(int maxFiles) =>
        new("recipe.too-many-files", $"more than {maxFiles} files are included; do two include each other?");

    public static Message NewerFormat(int newestKnown) =>
        new("recipe.newer-format", $"this recipe is from a newer TestStation; this one reads format {newestKnown}");

    public static Message TypicalOutsideLimit(Limit limit) =>
        new("recipe.typical-outside-limit", $"'typ' is not {limit.Describe()}; check the figures and their units");

    public static Message ActiveAreaDiffers(Panel panel) =>
        new(
            "recipe.active-area-differs",
            $"columns and rows times the pitch give {panel.WidthMm} × {panel.HeightMm} mm, not this size"
        );

    public static Message NoSuchAql(string aql) =>
        new(
            "recipe.no-such-aql",
            $"there is no AQL of {aql}; an AQL is 1, 1.5, 2.5, 4 or 6.5 times a power of ten, from 0.01 to 10"
        );

    public static Message UnusableSerialForm(string parserSays) =>
        new("recipe.unusable-serial-form", $"not a usable regular expression: {parserSays}");

    public static Message WrongSerial(string serial, string part, string form) =>
        new("recipe.wrong-serial", $"'{Names.Shorten(serial)}' is not a serial number of {part}: it must match {form}");
}
