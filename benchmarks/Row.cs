namespace PopDyn.Benchmarks;

/// <summary>One line of the results. A row with no target has null for <paramref name="IsMet"/>.</summary>
internal sealed record Row(
    string Work,
    string Ours,
    string Against = "",
    string Ratio = "",
    string Target = "",
    bool? IsMet = null
)
{
    public const string Heading =
        "| Work | PopDyn | Against | Ratio | Target | Result | Check |\n|---|---|---|---|---|---|---|";

    /// <summary>What was compared, to show that the times are for the same work.</summary>
    public string Check { get; init; } = "";

    public bool IsSound { get; init; } = true;

    /// <summary>How many times as fast we are as the fastest of the peers.</summary>
    public static Row Race(string work, double ours, double target, params (string Name, double Seconds)[] peers)
    {
        var ratio = peers.Min(peer => peer.Seconds) / ours;
        var against = string.Join(", ", peers.Select(peer => $"{peer.Name} {Time(peer.Seconds)}"));
        return new(work, Time(ours), against, $"{Times(ratio)} as fast", $"at least {Times(target)}", ratio >= target);
    }

    public static string Time(double seconds) =>
        seconds < 1 ? $"{Rounded(1000 * seconds)} ms" : $"{Rounded(seconds)} s";

    public static string Times(double ratio) => $"{Rounded(ratio)} ×";

    public static string Percent(double share) => $"{100 * share:0.#} %";

    public static string Megabytes(double bytes) => $"{Rounded(bytes / 1e6)} MB";

    public override string ToString()
    {
        var result = !IsSound
            ? "**check failed**"
            : IsMet switch
            {
                true => "met",
                false => "**missed**",
                null => "",
            };
        return $"| {Work} | {Ours} | {Against} | {Ratio} | {Target} | {result} | {Check} |";
    }

    private static string Rounded(double value) =>
        value.ToString(
            value < 10 ? "0.0#"
                : value < 100 ? "0.0"
                : "0",
            null
        );
}
