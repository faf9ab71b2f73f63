using Microsoft.CodeAnalysis;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Hints.Code;

/// <summary>Sorts the compiler's types into the kinds that the course speaks of.</summary>
internal static class TypeKinds
{
    public static bool IsWhole(this ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64;

    public static bool IsFractional(this ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Decimal;

    public static bool IsNumber(this ITypeSymbol? type) => type.IsWhole() || type.IsFractional();

    public static bool IsText(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_String;

    public static bool IsFormula(this ITypeSymbol? type) => type.IsA(nameof(Expr));

    public static bool IsSymbol(this ITypeSymbol? type) => type.IsA(nameof(Symbol));

    /// <summary>Whether it can stand in a sum or a product.</summary>
    public static bool IsQuantity(this ITypeSymbol? type) => type.IsNumber() || type.IsFormula();

    public static bool IsList(this ITypeSymbol? type) =>
        type is not null
        && !type.IsText()
        && type.AllInterfaces.Any(face => face.SpecialType == SpecialType.System_Collections_IEnumerable);

    /// <summary>Whether it is the type of this name, or derives from it.</summary>
    public static bool IsA(this ITypeSymbol? type, string name) =>
        type is not null && (type.Name == name || type.BaseType.IsA(name));

    /// <summary>The type of a variable or property; null for a method, a type or a namespace.</summary>
    public static ITypeSymbol? OfValue(ISymbol? symbol) =>
        symbol switch
        {
            IFieldSymbol field => field.Type,
            ILocalSymbol local => local.Type,
            IParameterSymbol parameter => parameter.Type,
            IPropertySymbol property => property.Type,
            _ => null,
        };

    public static string InWords(this ITypeSymbol type) =>
        type switch
        {
            _ when type.IsWhole() => "a whole number",
            _ when type.IsFractional() => "a number",
            _ when type.IsText() => "a text in quotes",
            _ when type.IsA(nameof(Variable)) => "a `Variable`",
            _ when type.IsA(nameof(Parameter)) => "a `Parameter`",
            _ when type.IsSymbol() => "a symbol",
            _ when type.IsFormula() => "a formula",
            _ when type.IsA(nameof(SymbolRange)) => "a range",
            IArrayTypeSymbol { Rank: 2 } => "a matrix",
            IArrayTypeSymbol or { Name: "IReadOnlyList" or "List" or "Series" } => "a list",
            { TypeKind: TypeKind.Delegate } => "a function",
            _ when type.IsA("Model") => "a model",
            { IsTupleType: true } => "several values in round brackets",
            { SpecialType: SpecialType.System_Boolean } => "true or false",
            _ => $"a value of type `{type.Name}`",
        };
}
