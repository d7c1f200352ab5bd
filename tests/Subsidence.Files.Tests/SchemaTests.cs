using System.Text.Json.Nodes;
using Subsidence.Files.Binding;
using Subsidence.Files.Schema;

namespace Subsidence.Files.Tests;

public sealed class SchemaTests
{
    [Fact]
    public void Schema_OfAField_HasItsCommentAndLimits()
    {
        var definitions = JsonNode.Parse(StudySchema.Of(ForecastRequest.Descriptor))!["definitions"]!;

        var thickness = definitions["subsidence.v1.Layer"]!["properties"]!["thickness_m"]!;
        Assert.Contains("Not needed for bedrock.", (string?)thickness["description"]);
        Assert.Equal(0, (double)thickness["exclusiveMinimum"]!);
        Assert.Contains(
            "expert_sets", definitions["subsidence.v1.Uncertainty"]!["properties"]!["method"]!["enum"]!.AsArray().GetValues<string>());
    }

    [Fact]
    public void Schema_OfEveryCalculation_DescribesEveryField()
    {
        var definitions = JsonNode.Parse(StudySchema.Of(Calculation.Descriptor))!["definitions"]!.AsObject();

        Assert.All(
            definitions.SelectMany(type => type.Value!["properties"]!.AsObject()),
            field => Assert.False(string.IsNullOrEmpty((string?)field.Value!["description"]), field.Key));
    }

    [Fact]
    public void Settings_EachOne_StandsInTheManual()
    {
        string manual = string.Concat(
            ((string[])["input-files.md", "boreholes.md"]).Select(page => File.ReadAllText(Path.Combine(Checkout.Root, "docs", page))));

        Assert.All(FileSetting.OfSeries.Concat(FileSetting.OfLayers).Where(setting => setting.Name != "file"), setting =>
            Assert.Contains($"`{setting.Name}`", manual));
    }
}
