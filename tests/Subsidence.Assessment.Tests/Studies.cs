using Subsidence.Jobs;

namespace Subsidence.Assessment.Tests;

/// <summary>Requests built on the building and prices of the code's worked example.</summary>
internal static class Studies
{
    public const string Pads = "{name: pads, pads: {}}";

    /// <summary>Kr is far above 0.5, so F1 is 0.1.</summary>
    public const string Rigid = "{name: rigid, raft: {thickness_m: 2.5}}";

    /// <summary>Subsidence equally likely anywhere from 0 to 1 m.</summary>
    public const string Uniform = "subsidence: {exceedance: [{value_m: 0, probability: 1}, {value_m: 1, probability: 0}]}";

    private const string Usual = """
        site: {soil: SOIL_KIND_CLAY, modulus_kpa: 30000, f2: 0.1}
        building: {width_m: 10, length_m: 15, storeys: 2, occupancy: OCCUPANCY_MULTI_FAMILY, own_settlement_m: 0}
        costs: {floor_per_m2: 15, rent_per_month: 70, raft_per_m3: 6, column_per_m: 2.5, pile_per_m: 13}
        """;

    /// <summary>The usual study, with these fields merged in and then changed.</summary>
    public static AssessRequest Request(string yaml, Action<AssessRequest>? change = null)
    {
        var request = Yaml.Parse<AssessRequest>(Usual);
        request.MergeFrom(Yaml.Parse<AssessRequest>($"{{{yaml}}}"));
        change?.Invoke(request);
        return request;
    }

    public static AssessResult Assess(string yaml, Action<AssessRequest>? change = null) => Request(yaml, change).Run();

    public static AssessResult Run(this AssessRequest request)
    {
        var result = AssessJob.Create(request).RunInPlace<AssessResult>();
        Assert.DoesNotMatch("NaN|Infinity", result.ToString());
        return result;
    }

    public static OptionResult Option(this AssessResult result, string name) => result.Options.Single(option => option.Name == name);

    public static Finding Finding(this AssessResult result, string code) => Assert.Single(result.Findings, finding => finding.Code == code);

    public static bool Has(this AssessResult result, string code) => result.Findings.Any(finding => finding.Code == code);
}
