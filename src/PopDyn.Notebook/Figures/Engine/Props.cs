namespace PopDyn.Notebook.Figures.Engine;

/// <summary>A plotly.js object, such as a trace or an axis, under plotly.js's own attribute names.</summary>
internal sealed class Props : Dictionary<string, object?>
{
    /// <summary>The Plotly.NET class this was read from, so that it can be handed back as the same.</summary>
    public Type? Origin { get; init; }

    /// <summary>Reads a dotted path such as "xaxis.title.text".</summary>
    public object? Get(string path) =>
        path.Split('.', 2) is [var head, var rest]
            ? (this.GetValueOrDefault(head) as Props)?.Get(rest)
            : this.GetValueOrDefault(path);

    /// <summary>Writes a dotted path; null removes it.</summary>
    public Props Set(string path, object? value)
    {
        if (path.Split('.', 2) is [var head, var rest])
        {
            if (this.GetValueOrDefault(head) is Props child)
            {
                child.Set(rest, value);
            }
            else if (value is not null)
            {
                this[head] = new Props().Set(rest, value);
            }
        }
        else if (value is null)
        {
            Remove(path);
        }
        else
        {
            this[path] = value;
        }

        return this;
    }

    /// <summary>A copy that shares only the data arrays, which nothing alters.</summary>
    public Props Copy() => new Props { Origin = Origin }.Merge(this);

    /// <summary>Takes every attribute of <paramref name="other"/>, in place of its own where both have it.</summary>
    public Props Merge(Props other)
    {
        foreach (var (key, value) in other)
        {
            this[key] =
                value is not Props child ? value
                : this.GetValueOrDefault(key) is Props own ? own.Merge(child)
                : child.Copy();
        }

        return this;
    }
}
