using Subsidence.Foundations.Rafts;
using Subsidence.Foundations.Tests.Footings;
using Subsidence.Jobs;

namespace Subsidence.Foundations.Tests.Sizing;

/// <summary>Made-up ground. The settlements come from Boussinesq's stresses, integrated apart in 600 slices.</summary>
public sealed class BuriedFootingTests
{
    private const string SandOverClay = """
        settlement: {modulus_kpa: 1e9, depth_in_widths: 10}
        ground:
          layers:
          - {thickness_m: 4, unit_weight_kn_per_m3: 18, strength: {friction_angle_deg: 34}}
          - {thickness_m: 6, unit_weight_kn_per_m3: 18, strength: {undrained_strength_kpa: 50},
             compression: {void_ratio: 1, compression_index: 0.3, recompression_index: 0.015}}
          - {bedrock: true}

        """;

    private static IEnumerable<Column> Columns => Enumerable.Range(0, 9)
        .Select(index => new Column { Name = $"C{index}", XM = 1 + (5 * (index % 3)), YM = 1 + (5 * (index / 3)), DeadKn = 400 });

    [Fact]
    public void Pads_UnloadTheClayOnlyByTheSoilThatTheyReplace()
    {
        var request = Yaml.Parse<FootingRequest>(SandOverClay + "footing: {depth_m: 2, width_m: 2, thickness_m: 0.5}");
        request.Columns.AddRange(Columns);
        var check = request.Run().Checks.Named("total_settlement");

        // In a pit that stayed open they would settle 8 mm, and pass.
        Close.To(57.78, check.Demand, 0.01);
        Assert.False(check.Passes);
    }

    [Fact]
    public void Grid_CarriesItsFill_AndTheSoilBetweenItsStripsStays()
    {
        var request = Yaml.Parse<RaftRequest>(SandOverClay + """
            raft: {size_x_m: 12, size_y_m: 12, thickness_m: 0.6, depth_m: 2, strip_width_m: 1.3}
            design: {subgrade_modulus_kn_per_m3: 5000}
            """);
        request.Columns.AddRange(Columns);
        var result = RaftJob.Create(request).RunInPlace<RaftResult>();

        Close.To(3600 + (78.39 * ((25 * 0.6) + (18 * 1.4))), result.Loaded.LoadKn, 1e-6);
        Close.To(0.07214, result.Settlement.TotalM, 0.01);
    }

    [Fact]
    public void OneSpreadFooting_SaysWhatARefilledPitWouldSettle()
    {
        // The hand calculations for a wide pit and for one of the footing's own size differ by 98.62 − 87.51 mm.
        var result = Cases.B(request => (request.Footing.Type, request.Settlement.ModulusKpa) = (FootingType.Spread, 1e9)).Run();

        Close.To(0.08751, result.Settlement.TotalM, 1e-3);
        Assert.Contains("98.6 mm", result.Findings.Single(each => each.Code == "pit_taken_as_open").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void CrowdedPads_FailTogetherOnALayerThatEachPassesAlone()
    {
        var request = Yaml.Parse<FootingRequest>(SandOverClay + "footing: {depth_m: 2, width_m: 2, thickness_m: 0.5}");
        (request.Settlement, request.Ground.Layers[0].ThicknessM) = (null, 8);
        (request.Ground.Layers[1].ThicknessM, request.Ground.Layers[1].Strength.UndrainedStrengthKpa) = (30, 8);
        request.Columns.AddRange(Columns);
        var result = request.Run();
        var check = result.Checks.Named("weak_layer_bearing");

        // The building is 11.4 m square, and 17.4 m square once spread to the clay, which Hansen's formula takes at 8 m deep.
        double net = (2 + Math.PI) * 8 * (1.2 + (0.4 * 8 / 17.4));
        Close.To((3600 / (11.4 * 11.4)) + 39.5, check.Demand, 1e-9);
        Close.To(((net * Math.Pow(17.4 / 11.4, 2)) + 36) / 3, check.Capacity, 1e-6);
        Assert.Equal((false, true), (check.Passes, result.Layout.Footings.All(footing => footing.Passes)));
        Assert.Contains("settlement_not_checked", result.Findings.Warnings());
    }
}
