using PopDyn.Demography;
using static PopDyn.Tests.Data.Files;

namespace PopDyn.Tests.Demography.Tables;

public sealed class LifeTableReadingTests
{
    [Theory]
    [InlineData("age,alive,births\n0,500,0\n1,400,2\n2,200,3\n3,50,1\n4,0,0\n")]
    [InlineData("x;lₓ;mₓ;lₓmₓ\n0;1;0;0\n1;0,8;2;1,6\n2;0,4;3;1,2\n3;0,1;1;0,1\n4;0;0;0\nSum;;;2,9\n")]
    [InlineData("Age (years),Number dying,b(x)\n0–1,100,0\n1–2,200,2\n2–3,150,3\n3+,50,1\nTotal,500,\n")]
    [InlineData(
        "x,lx,Lx,dx,qx,mx\n0,1000,900,200,0.2,0\n2,400,250,300,0.75,3\n"
            + "1,800,600,400,0.5,2\n3,100,50,100,1,1\n4,0,0,0,-,0\n"
    )]
    [InlineData("Survivors,Fecundity\n100%,0\n80%,2\n40%,3\n10%,1\n0%,0\n")]
    [InlineData("age,0,1,2,3\ndeaths,100,200,150,50\nbirths,0,2,3,1\n")]
    [InlineData("age,qx,mx\n0,0.2,0\n1,0.5,2\n2,0.75,3\n3,1,1\n")]
    [InlineData("age (x),share left (lx),daughters fledged (bx)\n0,1,0\n1,0.8,2\n2,0.4,3\n3,0.1,1\n4,0,\n")]
    [InlineData("x,Sx,dx,mx\n0,80,100,0\n1,50,200,2\n2,25,150,3\n3,0,50,1\n")]
    [InlineData("x,nx,mx,Fx\n0,500,0,0\n1,400,2,800\n2,200,3,600\n3,50,1,50\n4,0,0,0\n")]
    public void Survivors_deaths_and_survivorship_give_the_same_table(string text)
    {
        var table = Life(text);
        Assert.Equal([1, 0.8, 0.4, 0.1, 0], table.Survivorship);
        Assert.Equal(2.9, table.NetReproductiveRate, 1e-12);
    }

    [Fact]
    public void The_step_comes_from_the_ages() =>
        Assert.Equal("age,alive\n0,9\n5,4\n10,1\n", Life("age,alive\n0-4,9\n5-9,4\n10-14,1\n").ToCsv());

    [Fact]
    public void Numbers_that_could_be_survivors_or_deaths_are_asked_about()
    {
        const string Text = "age,sheep\n0,9\n1,4\n";
        AssertRefused(() => Life(Text), "alive: \"sheep\"", "deaths: \"sheep\"");
        Assert.Equal([9, 4], Read(Text, path => LifeTable.Read(path, alive: "sheep")).Alive);
        Assert.Equal([13, 4, 0], Read(Text, path => LifeTable.Read(path, deaths: "sheep")).Alive);
    }

    [Theory]
    [InlineData("age,alive\n1,9\n2,4\n", "starts at birth")]
    [InlineData("age,alive\n0,9\n1,4\n5,2\n", "row 4, column 1")]
    [InlineData("age,alive\n0,9\n1,4\n1,2\n", "each age once")]
    [InlineData("age,alive\n0,9\n1,NA\n2,2\n", "row 3, column 2")]
    [InlineData("age,alive,births\n0,9,\n1,4,2\n", "zero: \"empty\"")]
    [InlineData("age,alive\n0,9\n1,14\n", "can only shrink")]
    [InlineData("age,sx\n0,0.8\n1,0.5\n", "starts at 0.8")]
    public void A_bad_table_is_refused(string text, string words) => AssertRefused(() => Life(text), words);

    [Fact]
    public void Chances_of_survival_are_offered_and_multiplied()
    {
        const string Text = "age,sx\n0,0.5\n1,0.25\n";
        AssertRefused(() => Life(Text), "survival: \"sx\"");
        Assert.Equal([1, 0.5, 0.125], Read(Text, path => LifeTable.Read(path, survival: "sx")).Alive);
    }

    [Fact]
    public void Births_that_are_merely_the_size_of_a_death_rate_stay_births() =>
        Assert.Equal(1.425, Life("age,lx,mx\n0,1,0.7\n1,0.5,0.8\n2,0.25,0.9\n3,0.1,1\n").NetReproductiveRate, 1e-12);

    [Fact]
    public void Joined_classes_keep_the_net_reproductive_rate()
    {
        const string Text = "x,lx,bx\n0,1,0\n1,0.5,2\n4,0.25,4\n6,0.125,8\n8,0.1,0\n";
        var table = Read(Text, path => LifeTable.Read(path, ageStep: 4));
        Assert.Equal([1, 0.25, 0.1], table.Alive);
        Assert.Equal(3, table.NetReproductiveRate, 1e-12);
    }

    private static LifeTable Life(string text) => Read(text, path => LifeTable.Read(path));
}
