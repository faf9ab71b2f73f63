using System.Collections;
using System.Globalization;
using System.Text;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.Engine.Pages;

/// <summary>
/// Writes JSON that is safe inside a script element. Lists of numbers are rounded, and written once however often they
/// recur.
/// </summary>
internal sealed class CompactJsonWriter(int digits, int mostBytes)
{
    // Anything shorter takes hardly more room than a reference to it would.
    private const int LongestUnpooledList = 4;
    private const int LongestUnpooledText = 200;
    private const int AllDigits = 17;

    private readonly StringBuilder text = new();
    private readonly Dictionary<string, int> pool = [];
    private long pooledLength;

    /// <summary>
    /// The JSON of [value, pool], where {"$": i} in the value stands for the pool's entry i. Null if it would be too
    /// long.
    /// </summary>
    public string? Write(Props value)
    {
        Append(value);
        var entries = pool.OrderBy(entry => entry.Value).Select(entry => entry.Key);
        var json = $"[{text},[{string.Join(',', entries)}]]";
        return Encoding.UTF8.GetByteCount(json) <= mostBytes ? json : null;
    }

    private static string Scalar(object? value) =>
        value switch
        {
            null => "null",
            string words => Quote(words),
            bool flag => flag ? "true" : "false",
            int whole => Number(whole, "R"),
            double number => Number(number, "R"),
            _ => PlotlyObjects.ToJson(value),
        };

    private static string Quote(string value)
    {
        var quoted = new StringBuilder("\"", value.Length + 2);
        foreach (var letter in value)
        {
            if (NeedsEscape(letter))
            {
                quoted.Append("\\u").Append(((int)letter).ToString("x4", CultureInfo.InvariantCulture));
            }
            else
            {
                quoted.Append(letter);
            }
        }

        return quoted.Append('"').ToString();
    }

    private static bool NeedsEscape(char letter) =>
        letter is < ' ' or '"' or '\\' or '<' or '>' or '&' or '\u2028' or '\u2029' || char.IsSurrogate(letter);

    private static string Number(double value, string format) =>
        double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "null";

    // Values that differ only in their later digits, such as years or a deep zoom, get as many more as they need.
    private static int SharedLeadingDigits(double[] values) =>
        Extent.Of(values) is { Length: > 0 } extent
            ? (int)Math.Log10(Math.Max(-extent.Low, extent.High) / extent.Length * 3)
            : 0;

    private void Append(object? value)
    {
        switch (value)
        {
            case IEnumerable<KeyValuePair<string, object?>> members:
                AppendAll('{', members, '}');
                break;
            case KeyValuePair<string, object?> member:
                text.Append(Quote(member.Key)).Append(':');
                Append(member.Value);
                break;
            case DynamicObj.DynamicObj dynamic:
                Append(dynamic.Properties);
                break;
            case double[] { Length: > LongestUnpooledList } numbers:
                AppendPooled(Numbers(numbers));
                break;
            case string { Length: > LongestUnpooledText } picture:
                AppendPooled(Quote(picture));
                break;
            case IEnumerable items and not string:
                AppendAll('[', items, ']');
                break;
            default:
                text.Append(Scalar(value));
                break;
        }
    }

    private void AppendAll(char open, IEnumerable items, char close)
    {
        text.Append(open);
        var separator = "";
        foreach (var item in items)
        {
            Interruption.ThrowIfRequested();
            text.Append(separator);
            Append(item);
            separator = ",";
            if (text.Length + pooledLength > mostBytes)
            {
                break;
            }
        }

        text.Append(close);
    }

    private void AppendPooled(string json)
    {
        if (pool.TryAdd(json, pool.Count))
        {
            pooledLength += json.Length;
        }

        text.Append(CultureInfo.InvariantCulture, $"{{\"$\":{pool[json]}}}");
    }

    private string Numbers(double[] values)
    {
        var precision = Math.Min(AllDigits, digits + SharedLeadingDigits(values));
        var format = "G" + precision.ToString(CultureInfo.InvariantCulture);
        var written = new string[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            Interruption.ThrowIfRequested();
            written[i] = Number(values[i], format);
        }

        return $"[{string.Join(',', written)}]";
    }
}
