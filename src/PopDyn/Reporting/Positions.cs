namespace PopDyn.Reporting;

/// <summary>Finds a row by number or by name, with an error that a beginner can act on.</summary>
internal static class Positions
{
    public static int Check(int index, int count, string kind) =>
        index >= 0 && index < count
            ? index
            : throw new ArgumentOutOfRangeException(
                null,
                count == 0
                    ? $"There is no {kind} at position {Words.Number(index)}: the list is empty."
                    : $"There is no {kind} at position {Words.Number(index)}. "
                        + $"C# counts from 0, so the positions run from 0 to {count - 1}."
            );

    public static int Of(string label, IReadOnlyList<string> labels, string kind)
    {
        var index = labels.ToList().IndexOf(label);
        return index >= 0
            ? index
            : throw new ArgumentException(
                $"There is no {kind} called \"{label}\". "
                    + $"Choose from {Words.List(labels.Take(20).Select(name => $"\"{name}\""))}."
            );
    }
}
