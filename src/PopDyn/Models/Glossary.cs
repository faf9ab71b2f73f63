using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Models;

/// <summary>
/// Makes a model's symbols and keeps their meanings, so that each is declared and explained on one line.
/// </summary>
internal sealed class Glossary
{
    public const string TeachingExample = "a standard teaching example.";

    private readonly List<(Symbol, string)> meanings = [];

    public static T Define<T>(string title, string source, Func<Glossary, T> equations)
        where T : Model
    {
        var glossary = new Glossary();
        return (T)equations(glossary).About(title, source, [.. glossary.meanings]);
    }

    public Variable Variable(string name, string meaning) => Explained(new Variable(name), meaning);

    public Parameter Parameter(string name, double value, string meaning) =>
        Explained(new Parameter(name, value), meaning);

    private T Explained<T>(T symbol, string meaning)
        where T : Symbol
    {
        meanings.Add((symbol, meaning));
        return symbol;
    }
}
