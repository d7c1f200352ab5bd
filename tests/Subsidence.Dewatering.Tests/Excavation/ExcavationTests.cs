using Google.Protobuf;
using Subsidence.Dewatering.Excavation;
using Subsidence.Jobs;
using static Subsidence.Dewatering.Tests.Excavation.Pits;

namespace Subsidence.Dewatering.Tests.Excavation;

public class ExcavationTests
{
    [Fact]
    public void Pit_HalvedMirroredOrWhole_GivesTheSameAnswer()
    {
        var right = Strutted("neighbours: [{name: house, x_min_m: 8, x_max_m: 18, pressure_kpa: 60}]");
        var left = right.Clone();
        (left.Section.XMinM, left.Section.XMaxM, left.Section.Walls[0].XM, left.Pit.XMinM, left.Pit.XMaxM) = (-30, 0, -6, -6, 0);
        (left.Neighbours[0].Name, left.Neighbours[0].XMinM, left.Neighbours[0].XMaxM) = ("twin", -18, -8);
        var whole = right.Clone();
        (whole.Section.XMinM, whole.Pit.XMinM) = (-30, -6);
        whole.Neighbours.Add(left.Neighbours);
        whole.Section.Walls.Add(Yaml.Parse<SectionWall>($"{{name: far, x_m: -6, toe_depth_m: 10, {Sheets}}}"));

        var expected = right.Run().End();

        Assert.True(expected.Walls[0].DeflectionM.Max() > 0.003 && expected.Walls[0].MomentKnMPerM.Max() > 30);
        foreach (var end in new[] { left.Run().End(), whole.Run().End() })
        {
            Close.To(expected.Supports[0].ForceKn, end.Supports[0].ForceKn, 0.01);
            Assert.All(end.Walls, wall => Close.To(expected.Walls[0].DeflectionM.Max(), wall.DeflectionM.Max(), 0.02));
            Assert.All(end.Walls, wall => Close.To(expected.Walls[0].MomentKnMPerM.Max(), wall.MomentKnMPerM.Max(), 0.02));
            Assert.All(end.Neighbours, each => Close.To(expected.Neighbours[0].GreatestSettlementM, each.GreatestSettlementM, 0.03));
        }
    }

    [Fact]
    public void WidePit_InClay_HeavesOnlyAsTheClaySwells()
    {
        var result = Yaml.Parse<ExcavationRequest>($$$"""
            mesh_refinement: 0.5
            plans: [WATER_PLAN_AS_GIVEN]
            ground:
              water_table_depth_m: 0
              layers: [{thickness_m: 12, unit_weight_kn_per_m3: 20, vertical_permeability_m_per_day: 1e-4,
                elastic: {modulus_kpa: 1e4, poisson_ratio: 0.25}}]
            section: {x_max_m: 130, walls: [{x_m: 100, toe_depth_m: 8, {{{Sheets}}}}]}
            pit: {x_max_m: 100, stages: [{floor_depth_m: 4}, {floor_depth_m: 4, standing_days: 30000}]}
            points: [{name: floor, x_m: 0, depth_m: 4}, {name: deep, x_m: 0, depth_m: 10}]
            """).Run();

        // Undrained, the water takes the whole unloading. Drained, the soil has lost the buoyant weight of what was dug.
        var (dug, swollen) = (result.Plans[0].Phases[1], result.End());
        Assert.Equal(0, dug.Points[0].SettlementM, 2e-4);
        Close.To(98.07 - 80, dug.Points[1].PorePressureKpa, 0.01);
        Close.To(-4 * (20 - 9.807) * 8 / 12_000, swollen.Points[0].SettlementM, 0.01);
        Close.To(6 * 9.807, swollen.Points[1].PorePressureKpa, 0.01);
    }

    [Fact]
    public void Cantilever_TooShortForTheSecondStage_CollapsesThereAndGivesNoFigures()
    {
        var request = Strutted();
        request.Section.Walls[0].Struts.Clear();
        request.Section.Walls[0].ToeDepthM = 6.5;

        var result = request.Run();

        Assert.True(result.Collapsed);
        Assert.InRange(result.StandingDepthM, 3, 5.5);
        Assert.Equal(("second", "second: digging"), (result.Plans[0].Collapse.Stage, result.Plans[0].Collapse.Phase));
        Assert.Equal(["walls", "first: digging", "second: standing"], result.Plans[0].Phases.Select(phase => phase.Name));
        Assert.False(result.HasGreatestSettlementM || result.HasGreatestDeflectionM || result.HasGreatestMomentKnMPerM);
        Assert.Equal(("collapse", Severity.Critical), (result.Findings[0].Code, result.Findings[0].Severity));
    }

    [Fact]
    public void Supports_GoInHoldTheirPrestressYieldAndComeOutByStage()
    {
        var request = Strutted("""
            pit: {stages: [{name: third, floor_depth_m: 6, standing_days: 1}]},
            surcharges: [{x_min_m: 7, x_max_m: 12, pressure_kpa: 20, stage: second}]
            """);
        request.Section.Walls[0].Struts[0].RemovalStage = "third";
        request.Section.Walls[0].Anchors.Add(Yaml.Parse<WallAnchor>(
            "{name: A1, depth_m: 1.5, spacing_m: 2, free_length_m: 8, grout_length_m: 6, axial_stiffness_kn: 1e5, prestress_kn: 80, "
            + "capacity_kn: 100}"));

        var result = request.Run();

        var phases = result.Plans[0].Phases;
        Assert.Equal([0, 0, 2, 2, 1], phases.Select(phase => phase.Supports.Count));
        Close.To(80, phases[2].Supports[0].ForceKn, 0.1);
        Assert.Equal(
            ("A1", 100, true), (phases[4].Supports[0].Name, Math.Round(phases[4].Supports[0].ForceKn), phases[4].Supports[0].Yielding));
        Assert.Contains(result.Findings, finding => finding.Code == "support_yields");
    }

    [Fact]
    public void Plans_ForWellsWithNoRate_StandSideBySideAndDrainTheFloor()
    {
        var request = Strutted("""
            ground: {water_table_depth_m: 2.5}, section: {well_rows: [{name: wells, x_m: 8}]},
            points: [{name: floor, x_m: 3, depth_m: 6.3}, {name: road, x_m: 14}]
            """);
        request.Pit.Stages[0].StandingDays = 30;

        var result = request.Run();

        var (dry, atOnce, staged) = (result.Plans[0], result.Plans[1], result.Plans[2]);
        Assert.Equal(["dry", "all_at_once", "staged"], result.Plans.Select(plan => plan.Name));
        Assert.False(dry.HasVolumeM3PerM);
        Assert.InRange(staged.VolumeM3PerM, 1, 0.8 * atOnce.VolumeM3PerM);
        Assert.Equal(
            staged.Schedule.Sum(stage => stage.Rates[0].RateM3PerDayPerM * (stage.EndDay - stage.StartDay)),
            staged.VolumeM3PerM,
            0.01 * staged.VolumeM3PerM);
        Assert.InRange(staged.Phases[^1].Points[0].PorePressureKpa, 0, 1);
        Assert.True(staged.Phases[^1].Points[1].SettlementM > dry.Phases[^1].Points[1].SettlementM + 0.001);
        Assert.Equal(staged.GreatestSettlementM, result.GreatestSettlementM);
    }

    [Fact]
    public void Piles_AsAWall_HaveTheStiffnessOfThePapersExample()
    {
        var request = Strutted();
        request.Section.Walls[0].Structure = new() { ModulusKpa = 2e7, PileDiameterM = 1, PileSpacingM = 30.0 / 11 };

        var wall = new Works(request).Walls[0];

        Assert.Equal(0.60, wall.Thickness!.Value, 0.005);
        Close.To(1.2e7, wall.Beam.AxialStiffness, 0.005);
        Close.To(3.6e5, wall.Beam.BendingStiffness, 0.005);
    }

    [Fact]
    public void Mesh_OfADeepPitWithAShortToe_IsFineThroughoutThePassiveWedge()
    {
        var request = Strutted("mesh_refinement: 1, pit: {stages: [{floor_depth_m: 8}]}");

        var mesh = new Works(request).Mesh;

        // Rankine's wedge under a toe 2 m below the floor reaches 2 × tan 61° = 3.6 m from the wall.
        Assert.InRange(mesh.Levels.Count(level => level is > 8 and <= 10), 12, 20);
        Assert.InRange(mesh.Elements.Lines.Count(x => x is >= 6 - 3.6 and < 6), 12, 20);
    }

    [Fact]
    public void Job_TakenUpAfreshInEveryRound_GivesTheSameBits()
    {
        var request = Strutted("mesh_refinement: 0.25");
        Outcome outcome = new Outcome.NextRound(ExcavationJob.Create(request).FirstRound);
        while (outcome is Outcome.NextRound { Round: var round })
        {
            var merge = ExcavationJob.Create(request).BeginMerge(round);
            merge.Add(ExcavationJob.Create(request).RunChunk(round with { Carry = ByteString.Empty }, 0, CancellationToken.None));
            outcome = merge.Finish(CancellationToken.None);
        }

        Assert.Equal(request.Run(), ((Outcome.Finished)outcome).Result);
        Assert.Throws<OperationCanceledException>(() => ExcavationJob.Create(request).RunInPlace<ExcavationResult>(new(canceled: true)));
    }

    [Fact]
    public void Slips_ThatLeaveAValidStudy_AreWarnedOf()
    {
        var request = Yaml.Parse<ExcavationRequest>($$$"""
            mesh_refinement: 0.25
            ground: {layers: [{thickness_m: 6, unit_weight_kn_per_m3: 18, elastic: {modulus_kpa: 250}}]}
            section: {x_max_m: 16, walls: [{x_m: 4.3, toe_depth_m: 3, {{{Sheets}}}}], well_rows: [{name: wells, x_m: 6}]}
            pit: {x_max_m: 4, stages: [{floor_depth_m: 2}]}
            neighbours: [{name: house, x_min_m: 5, x_max_m: 15}]
            """);

        var findings = request.Run().Findings.ToLookup(finding => finding.Code, finding => finding.Message);

        Assert.Contains("'250 MPa'", Assert.Single(findings["modulus_unlikely"]), StringComparison.Ordinal);
        Assert.Contains("'wall 1' stands 0.3 m from it", Assert.Single(findings["cut_unsupported"]), StringComparison.Ordinal);
        Assert.Single(findings["wells_in_dry_ground"]);
        Assert.Single(findings["neighbour_distorted"]);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("method: RELIABILITY_METHOD_FORM,", true)]
    [InlineData("max_evaluations: 200,", false)]
    [InlineData("samples: 200,", false)]
    [InlineData("method: RELIABILITY_METHOD_POINT_ESTIMATES,", false)]
    public void Reliability_OfAnExcavation_IsRefusedIfNothingBoundsItsRuns(string bound, bool isRefused)
    {
        var study = Yaml.Parse<ReliabilityRequest>($$$"""
            output: greatest_deflection_m
            fails_above: 0.03
            uncertainty: { {{{bound}}} variables: [
              {input: "ground.layers[sand].strength.friction_angle_deg", normal: {mean: 32, standard_deviation: 1}}]}
            """);
        study.Calculation = new() { Excavation = Strutted() };

        var refusal = Record.Exception(
            () => Reliability.ReliabilityJob.Create(study, new JobCatalog().Add<ExcavationRequest>(ExcavationJob.Create)));

        Assert.Equal(
            isRefused ? ["uncertainty.max_evaluations"] : [], ((InvalidInputException?)refusal)?.Faults.Select(fault => fault.Path) ?? []);
    }

    [Fact]
    public void ExpertSets_OfAnExcavation_RunOneCornerAChunk()
    {
        var study = Yaml.Parse<ReliabilityRequest>("""
            output: greatest_deflection_m
            fails_above: 0.03
            uncertainty:
              method: RELIABILITY_METHOD_EXPERT_SETS
              variables:
              - {input: "ground.layers[sand].elastic.modulus_kpa", range: {min: 2e4, max: 4e4}}
              - {input: "ground.layers[sand].unit_weight_kn_per_m3", range: {min: 17, max: 19}}
            """);
        study.Calculation = new() { Excavation = Strutted("mesh_refinement: 0.25") };
        var sand = study.Calculation.Excavation.Ground.Layers[0];
        (sand.Strength, sand.HardeningSoil, sand.Elastic) = (null, null, new() { ModulusKpa = 3e4 });

        var job = Reliability.ReliabilityJob.Create(study, new JobCatalog().Add<ExcavationRequest>(ExcavationJob.Create));

        List<int> chunks = [];
        Outcome outcome = new Outcome.NextRound(job.FirstRound);
        while (outcome is Outcome.NextRound { Round: var round })
        {
            chunks.Add(round.ChunkCount);
            var merge = job.BeginMerge(round);
            Enumerable.Range(0, round.ChunkCount).ToList().ForEach(index => merge.Add(job.RunChunk(round, index, CancellationToken.None)));
            outcome = merge.Finish(CancellationToken.None);
        }

        Assert.False(job.IsSmall);
        Assert.InRange(chunks.Max(), 4, 5);
    }
}
