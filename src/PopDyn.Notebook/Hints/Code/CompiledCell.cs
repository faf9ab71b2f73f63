using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace PopDyn.Notebook.Hints.Code;

/// <summary>
/// A cell's text, compiled after the cells that ran before it, but never run. It holds much memory, so nothing may keep
/// it beyond the cell.
/// </summary>
internal sealed class CompiledCell
{
    private readonly Compilation compilation;
    private readonly SyntaxTree tree;
    private SemanticModel? model;
    private IReadOnlyList<Diagnostic>? errors;
    private IReadOnlyList<Lexeme>? lexemes;

    /// <param name="compilation">A script's submission, whose last tree is the cell.</param>
    public CompiledCell(Compilation compilation)
    {
        this.compilation = compilation;
        tree = compilation.SyntaxTrees.Last();
        Source = tree.GetText();
        Text = Source.ToString();
    }

    public SourceText Source { get; }

    public string Text { get; }

    public SyntaxNode Root => tree.GetRoot();

    public SemanticModel Model => model ??= compilation.GetSemanticModel(tree);

    public IReadOnlyList<Lexeme> Lexemes => lexemes ??= Lexeme.AllIn(Source);

    public bool Parses => !ErrorsAmong(tree.GetDiagnostics()).Any();

    /// <summary>From the top down. Errors of meaning are left out as long as there are errors of syntax.</summary>
    public IReadOnlyList<Diagnostic> Errors =>
        errors ??= [.. ErrorsAmong(Parses ? compilation.GetDiagnostics() : tree.GetDiagnostics())];

    /// <summary>Another text in this cell's place.</summary>
    public CompiledCell With(string text) =>
        new(compilation.ReplaceSyntaxTree(tree, CSharpSyntaxTree.ParseText(text, (CSharpParseOptions)tree.Options)));

    public int LineOf(int position) => Source.Lines.IndexOf(position);

    /// <summary>Each place where the cell makes a variable of this name.</summary>
    public IEnumerable<VariableDeclaratorSyntax> Declarations(string name) =>
        Root.DescendantNodes().OfType<VariableDeclaratorSyntax>().Where(made => made.Identifier.Text == name);

    public ITypeSymbol? TypeOf(SyntaxNode node) => Model.GetTypeInfo(node).Type;

    /// <summary>What a name stands for at a place in the cell, or everything that has a name there.</summary>
    public IReadOnlyList<ISymbol> InScope(int position, string? name = null) =>
        Model.LookupSymbols(Math.Min(position, Root.FullSpan.End), name: name);

    /// <summary>The type of the variable of this name, if there is one.</summary>
    public ITypeSymbol? TypeOfVariable(string name, int position) =>
        InScope(position, name).Select(TypeKinds.OfValue).FirstOrDefault(type => type is not null);

    /// <summary>The type that a variable had before this cell declared it again.</summary>
    public ITypeSymbol? TypeInEarlierCells(string name)
    {
        var earlier = compilation.ScriptCompilationInfo?.PreviousScriptCompilation;
        for (; earlier is not null; earlier = earlier.ScriptCompilationInfo?.PreviousScriptCompilation)
        {
            if (earlier.ScriptClass?.GetMembers(name) is [IFieldSymbol field, ..])
            {
                return field.Type;
            }
        }

        return null;
    }

    private IEnumerable<Diagnostic> ErrorsAmong(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics
            .Where(found => found.Severity == DiagnosticSeverity.Error && found.Location.SourceTree == tree)
            .OrderBy(found => found.Location.SourceSpan.Start);
}
