using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Tests;

public sealed class RunColumnsTests
{
    [Theory]
    [InlineData("sigma", "sigma", "best_sigma")]
    [InlineData("qd_score", "coverage qd_score", "best_qd_score")]
    [InlineData("connections", "connections best_connections", "best_best_connections")]
    [InlineData("best_sigma", "sigma", "best_sigma")]
    [InlineData("hypervolume", "sigma", "hypervolume")]
    public void AMeasureAndAColumnOfTheSearchMayShareAName(string name, string search, string expected)
    {
        string[] searchNames = search.Split(' ');
        var measure = new Column(name, "mine", "m");
        string written = RunColumns.NameOfMeasure(name, searchNames);
        Assert.Equal(expected, written);

        var columns = new RunColumns([measure], [.. CommonColumns.Leading, written, .. searchNames]);
        Assert.Equal(measure with { Name = written }, columns.OfMeasure(name));
        Assert.Equal(
            [columns.OfMeasure(name), .. searchNames.Select(SearchColumns.Named)],
            columns.All.Skip(CommonColumns.Leading.Length)
        );
    }
}
