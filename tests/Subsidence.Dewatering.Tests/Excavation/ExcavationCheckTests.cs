using Subsidence.Dewatering.Excavation;
using static Subsidence.Dewatering.Tests.Excavation.Pits;

namespace Subsidence.Dewatering.Tests.Excavation;

public class ExcavationCheckTests
{
    private const string Layer = "ground: {layers: [{name: more, thickness_m: 5, unit_weight_kn_per_m3: 19";

    [Theory]
    [InlineData(Layer + "}]}", "ground.layers[more]")]
    [InlineData(Layer + ", hardening_soil: {secant_modulus_kpa: 1e4}}]}", "ground.layers[more].strength.friction_angle_deg")]
    [InlineData(Layer + ", elastic: {modulus_kpa: 1e4}, strength: {}}]}", "ground.layers[more].strength")]
    [InlineData(
        Layer + ", strength: {friction_angle_deg: 30}, hardening_soil: {secant_modulus_kpa: 1e4, unloading_modulus_kpa: 1e4}}]}",
        "ground.layers[more].hardening_soil.unloading_modulus_kpa")]
    [InlineData("ground: {water_table_depth_m: -1}", "ground.water_table_depth_m")]
    [InlineData("pit: {stages: [{name: up, floor_depth_m: 3}]}", "pit.stages[up].floor_depth_m")]
    [InlineData("pit: {stages: [{name: rock, floor_depth_m: 17}]}", "pit.stages[rock].floor_depth_m")]
    [InlineData("pit: {x_max_m: 7}", "section.walls[sheets].x_m")]
    [InlineData("pit: {x_max_m: 30}", "pit.x_max_m")]
    [InlineData("pit: {x_min_m: 2}", "section.walls[sheets].struts[S1].length_m")]
    [InlineData("section: {walls: [{name: bare, x_m: 6, toe_depth_m: 8}]}", "section.walls[bare].structure")]
    [InlineData(
        "section: {walls: [{name: thin, x_m: 9, toe_depth_m: 8, structure: {thickness_m: 1}}]}",
        "section.walls[thin].structure.modulus_kpa")]
    [InlineData("neighbours: [{name: house, x_min_m: 4, x_max_m: 12}]", "neighbours[house]")]
    [InlineData("surcharges: [{name: crane, x_min_m: 8, x_max_m: 12, pressure_kpa: 9, stage: secnd}]", "surcharges[crane].stage")]
    [InlineData("points: [{name: far, x_m: 99}]", "points[far]")]
    [InlineData("plans: [WATER_PLAN_STAGED]", "plans[0]")]
    public void Create_WithOneFault_NamesItsField(string change, string path) => Assert.Contains(path, Faults(Strutted(change)));

    [Theory]
    [InlineData("depth_m: 7", ".depth_m")]
    [InlineData("stage: first", ".stage")]
    [InlineData("removal_stage: first", ".removal_stage")]
    [InlineData("prestress_kn: 300, capacity_kn: 200", ".prestress_kn")]
    [InlineData("free_length_m: 30", "")]
    public void Create_WithAFaultyAnchor_NamesItsField(string change, string field)
    {
        var request = Strutted();
        var anchor = Yaml.Parse<WallAnchor>(
            "{name: A1, depth_m: 1.5, spacing_m: 2, free_length_m: 8, grout_length_m: 6, axial_stiffness_kn: 1e5}");
        anchor.MergeFrom(Yaml.Parse<WallAnchor>($"{{{change}}}"));
        request.Section.Walls[0].Anchors.Add(anchor);

        Assert.Equal([$"section.walls[sheets].anchors[A1]{field}"], Faults(request));
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("{ground: {}, section: {}, pit: {}}")]
    [InlineData("{ground: {layers: [{}]}, section: {x_max_m: 9, walls: [{}]}, pit: {stages: [{}]}}")]
    [InlineData("{ground: {layers: [{thickness_m: 1}]}, section: {x_max_m: 9, walls: [{structure: {}, struts: [{}], anchors: [{}]}]}, pit: "
        + "{stages: [{}]}}")]
    public void Create_WithLittleOrNothing_RefusesIt(string request) =>
        Assert.True(Faults(Yaml.Parse<ExcavationRequest>(request)).Count > 1);

    [Fact]
    public void Stiffnesses_ThatLackTheirMega_AreWarnedOf()
    {
        var request = Strutted();
        request.Section.Walls[0].Structure = new() { ModulusKpa = 30_000, ThicknessM = 0.6 };
        request.Section.Walls[0].Struts[0].AxialStiffnessKn = 2000;
        request.Ground.Layers[0] = new() { ThicknessM = 16, UnitWeightKnPerM3 = 18, Elastic = new() { ModulusKpa = 3e4 } };

        var doubted = request.Run().Findings.Where(finding => finding.Code is "modulus_unlikely" or "stiffness_unlikely");

        Assert.Equal(
            ["section.walls[sheets].structure.modulus_kpa", "section.walls[sheets].struts[S1].axial_stiffness_kn"],
            doubted.Select(finding => finding.Path));
    }

    private static List<string> Faults(ExcavationRequest request) =>
        [.. Assert.Throws<InvalidInputException>(() => ExcavationJob.Create(request)).Faults.Select(fault => fault.Path)];
}
