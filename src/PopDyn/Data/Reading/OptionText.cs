using System.Globalization;

namespace PopDyn.Data.Reading;

/// <summary>Writes options as their user would type them: as C# in a cell, or as flags on the command line.</summary>
internal static class OptionText
{
    /// <summary>What must be added to one set of options to get the other.</summary>
    public static string Added(ReadOptions given, ReadOptions wanted)
    {
        var added = Named(wanted).Except(Named(given));
        return given.OnCommandLine
            ? string.Join(' ', added.Select(option => AsFlag(option.Name, option.Value!)))
            : string.Join(", ", added.Select(option => $"{option.Name}: {AsCode(option.Value!)}"));
    }

    private static (string Name, object? Value)[] Named(ReadOptions options) =>
        [
            ("sheet", options.Sheet),
            ("range", options.Range),
            ("headerRow", options.HeaderRow),
            ("skip", options.Skip),
            ("separator", options.Separator),
            ("encoding", options.Encoding),
            ("decimalMark", options.DecimalMark),
            ("missing", options.Missing),
            ("zero", options.Zero),
            ("keep", options.Keep),
            ("time", options.Time),
            ("step", options.Step),
            ("dates", options.Dates),
            ("language", options.Language),
            ("groupBy", options.GroupBy),
            ("stack", options.Stack),
            ("average", options.Average),
            ("columns", options.Columns),
            ("age", options.Age),
            ("alive", options.Alive),
            ("deaths", options.Deaths),
            ("survival", options.Survival),
            ("births", options.Births),
            ("ageStep", options.AgeStep),
        ];

    private static string AsCode(object value) =>
        value switch
        {
            string text => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"",
            string[] names => $"[{string.Join(", ", names.Select(AsCode))}]",
            '\t' => @"'\t'",
            char mark => $"'{mark}'",
            DateOrder order => $"DateOrder.{order}",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private static string AsFlag(string name, object value) =>
        value is string[] names
            ? string.Join(' ', names.Select(each => AsFlag(name, each)))
            : $"--{WithHyphens(name)} {AsArgument(value)}";

    private static string AsArgument(object value) =>
        value switch
        {
            // Between double quotes, a shell would act on these.
            string text when text.AsSpan().ContainsAny("\"$`\\!") => $"'{text.Replace("'", @"'\''")}'",
            string text => $"\"{text}\"",
            '\t' => "tab",
            ' ' => "space",
            char mark => mark is '.' or ',' ? $"{mark}" : $"\"{mark}\"",
            DateOrder order => WithHyphens($"{order}").TrimStart('-'),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private static string WithHyphens(string name) =>
        string.Concat(name.Select(c => char.IsUpper(c) ? $"-{char.ToLowerInvariant(c)}" : $"{c}"));
}
