using PopDyn.Models;
using PopDyn.Symbolic;

namespace PopDyn.Tests.Models;

public class CatalogueTests
{
    [Fact]
    public void Every_model_shows_its_source_and_the_meaning_and_unit_of_exactly_its_symbols() =>
        Assert.All(Catalogue.All.Models.Values, model =>
        {
            Symbol[] symbols = [.. model.Variables, .. model.Parameters];
            Assert.Equal(
                symbols.Select(symbol => symbol.Name).Order(),
                model.Notes!.Meanings.Keys.Select(symbol => symbol.Name).Order()
            );
            Assert.All(model.Notes.Meanings.Values, meaning => Assert.Matches(@"\w \(.+\)", meaning));
            Assert.Contains("Source: ", model.ToString());
        });

    [Fact]
    public void Every_topic_is_listed_by_the_code_that_makes_its_models()
    {
        var topics = typeof(Catalogue)
            .Assembly.GetExportedTypes()
            .Where(type => type.Namespace == "PopDyn.Models" && type.IsAbstract);
        Assert.All(topics, topic => Assert.Contains($"\n{topic.Name}.", Catalogue.All.ToString()));
        Assert.Same(SingleSpecies.Ricker, Catalogue.All.Models["SingleSpecies.Ricker"]);
        Assert.Contains("17 years", Catalogue.All.Models["SingleSpecies.Cicadas()"].ToString());
        Assert.Contains("Crouse", Catalogue.All.Matrices["StageModels.Loggerhead"].ToString());
    }

    [Fact]
    public void A_structure_past_its_limit_is_refused() =>
        Assert.Contains("from 2 to 50", Assert.Throws<ArgumentException>(() => SingleSpecies.Cicadas(1000)).Message);
}
