using Newtonsoft.Json;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;
using PopDyn.Notebook.Figures.Engine.Drawings;
using Dynamic = DynamicObj.DynamicObj;

namespace PopDyn.Notebook.Figures.Engine.Charts;

/// <summary>
/// Converts between attributes and Plotly.NET's objects. Properties are set directly, as Plotly.NET's own builders take
/// two seconds to compile.
/// </summary>
internal static class PlotlyObjects
{
    public static Props Read(Dynamic source)
    {
        var props = new Props { Origin = source.GetType() };
        foreach (var (key, value) in source.Properties)
        {
            var own = value switch
            {
                PlotlyOnly twofold => twofold.Own,
                Dynamic child => Read(child),
                _ => value,
            };
            var wasOnlyForPlotly =
                value is PlotlyOnly { Own: null }
                || (value is Dynamic { Properties.Count: > 0 } && own is Props { Count: 0 });
            if (!wasOnlyForPlotly)
            {
                props[key] = own;
            }
        }

        return props;
    }

    public static T Fill<T>(T target, Props props)
        where T : Dynamic
    {
        foreach (var (key, value) in props)
        {
            if (value is not null)
            {
                target.Properties[key] = value is Props child ? Fill(NewPart(key, child.Origin), child) : value;
            }
        }

        return target;
    }

    /// <summary>An empty trace of the class and type that the attributes call for.</summary>
    public static Trace NewTrace(Props props)
    {
        var type = props.Get("type") as string ?? "scatter";
        if (props.Origin is not null && props.Origin != typeof(Trace2D))
        {
            return (Trace)Activator.CreateInstance(props.Origin, type)!;
        }

        return type == "scatter3d" ? new Trace3D(type) : new Trace2D(type);
    }

    /// <summary>For Plotly.NET's colours, dates and the like, which know how to write themselves.</summary>
    public static string ToJson(object value) =>
        JsonConvert.SerializeObject(
            value,
            new JsonSerializerSettings
            {
                StringEscapeHandling = StringEscapeHandling.EscapeHtml,
                ReferenceLoopHandling = ReferenceLoopHandling.Serialize,
            }
        );

    // Plotly.NET keeps the rest of a line's or an axis's style only when it finds its own class there.
    private static Dynamic NewPart(string key, Type? origin) =>
        key switch
        {
            "line" => new Line(),
            "marker" => new Marker(),
            "title" => new Title(),
            _ when origin?.GetConstructor(Type.EmptyTypes) is { } constructor => (Dynamic)constructor.Invoke(null),
            "legend" => new Legend(),
            _ when key.StartsWith("scene", StringComparison.Ordinal) => new Scene(),
            _ => key.AsSpan(1).StartsWith("axis") ? new LinearAxis() : new Dynamic(),
        };
}
