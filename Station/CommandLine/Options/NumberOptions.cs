using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace TestStation.Station;

/// <summary>The parser's own conversion takes a comma for a thousands separator, so that 0,1 would be read as 1.</summary>
internal static class NumberOptions
{
    public static Option Strict(Option option)
    {
        switch (option)
        {
            case Option<double> number:
                number.CustomParser = Parse<double>;
                break;
            case Option<double?> number:
                number.CustomParser = result => Parse<double>(result);
                break;
            case Option<int> whole:
                whole.CustomParser = Parse<int>;
                break;
            case Option<int?> whole:
                whole.CustomParser = result => Parse<int>(result);
                break;
        }

        return option;
    }

    private static T Parse<T>(ArgumentResult result)
        where T : struct, INumber<T>
    {
        var text = result.Tokens[^1].Value;
        if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && T.IsFinite(value))
        {
            return value;
        }

        var option = (result.Parent as OptionResult)?.Option.Name;
        var wanted = value is int ? "whole number such as 1000" : "number such as 0.25";
        result.AddError($"{option}: '{Names.Shorten(text)}' is not a {wanted}.");
        return value;
    }
}
