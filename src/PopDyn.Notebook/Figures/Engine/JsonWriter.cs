using System.Collections;
using System.Globalization;
using System.Text;
using Newtonsoft.Json;

namespace PopDyn.Notebook.Figures.Engine;

/// <summary>
/// Writes JSON that is safe inside a script element. Lists of numbers are rounded, and written once however often they
/// recur.
/// </summary>
internal sealed class JsonWriter(int digits, int mostBytes)
{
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
        var json = $"[{text},[{string.Join(',', pool.OrderBy(entry => entry.Value).Select(entry => entry.Key))}]]";
        return Encoding.UTF8.GetByteCount(json) <= mostBytes ? json : null;
    }

    private static string Quote(string value)
    {
        var quoted = new StringBuilder("\"", value.Length + 2);
        foreach (var letter in value)
        {
            _ =
                letter is < ' ' or '"' or '\\' or '<' or '>' or '&' or '\u2028' or '\u2029' || char.IsSurrogate(letter)
                    ? quoted.Append("\\u").Append(((int)letter).ToString("x4", CultureInfo.InvariantCulture))
                    : quoted.Append(letter);
        }

        return quoted.Append('"').ToString();
    }

    private static string Number(double value, string format) =>
        double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "null";

    /// <summary>For Plotly.NET's colours, dates and the like, which know how to write themselves.</summary>
    public static string Foreign(object value) =>
        JsonConvert.SerializeObject(
            value,
            new JsonSerializerSettings
            {
                StringEscapeHandling = StringEscapeHandling.EscapeHtml,
                ReferenceLoopHandling = ReferenceLoopHandling.Serialize,
            }
        );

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
            case double[] { Length: > 4 } numbers:
                AppendPooled(Numbers(numbers));
                break;
            case string { Length: > 200 } picture:
                AppendPooled(Quote(picture));
                break;
            case IEnumerable items and not string:
                AppendAll('[', items, ']');
                break;
            default:
                text.Append(
                    value switch
                    {
                        null => "null",
                        string words => Quote(words),
                        bool flag => flag ? "true" : "false",
                        int whole => Number(whole, "R"),
                        double number => Number(number, "R"),
                        _ => Foreign(value),
                    }
                );
                break;
        }
    }

    private void AppendAll(char open, IEnumerable items, char close)
    {
        text.Append(open);
        var separator = "";
        foreach (var item in items)
        {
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
        pooledLength += pool.TryAdd(json, pool.Count) ? json.Length : 0;
        text.Append(CultureInfo.InvariantCulture, $"{{\"$\":{pool[json]}}}");
    }

    // Values that differ only in their later digits, such as years or a deep zoom, get as many more as they need.
    private string Numbers(double[] values)
    {
        var extra = Extent.Of(values) is { Length: > 0 } extent
            ? (int)Math.Log10(Math.Max(-extent.Low, extent.High) / extent.Length * 3)
            : 0;
        var format = "G" + Math.Min(17, digits + extra).ToString(CultureInfo.InvariantCulture);
        return $"[{string.Join(',', Array.ConvertAll(values, value => Number(value, format)))}]";
    }
}
