using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Foundations;

internal static class RaftDocument
{
    public static Document Of(RaftRequest request, RaftResult result)
    {
        string form = result.Form == FoundationForm.Grid ? "grid" : "raft";
        var last = result.Subsided ?? result.Loaded;
        (string Name, RaftState State)[] states = result.Subsided is null
            ? [("loaded", last)]
            : [("loaded", result.Loaded), ("subsided", last)];
        (string, Reinforcement)[] members = [("", result.Reinforcement)];
        string headline = result.Passes ? $"The {form} passes every check." : $"The {form} does not pass.";
        return new Document("Raft", request.Title, headline, result.Provenance)
        {
            Tone = result.Passes ? Tone.Good : Tone.Bad,
            Sentences = [result.Summary],
            Figures =
            [
                new("Own settlement", result.Settlement?.TotalM ?? result.Loaded.GreatestDeflectionM, Measure.Settlement),
                new("Greatest pressure", states.Max(each => each.State.GreatestPressureKpa), Measure.Stress),
                new("Base in contact", last.ContactShare, Measure.Percent),
                new("F1", result.F1, Measure.Plain),
                .. result.HasDistortionShare
                    ? [new KeyFigure("Unevenness followed", result.DistortionShare, Measure.Percent)]
                    : Array.Empty<KeyFigure>(),
                CheckBlocks.MostUsed(result.Checks, result.Utilisation),
            ],
            Sections =
            [
                ShallowBlocks.Project(request.Project),
                CheckBlocks.Checks(result.Checks, CheckBlocks.Informative(result.InformativeChecks)),
                new("Under the service load", [Extremes(states), .. Maps(request, result, result.Loaded), Nodes(result, states)]),
                new("After the ground has moved", result.Subsided is null ? [] : Maps(request, result, result.Subsided)),
                new("Settlement", Springs(result), ShallowBlocks.Pairs(result.Pairs), ShallowBlocks.Sublayers(result.Settlement)),
                new("Reinforcement", ShallowBlocks.Bars(members), ShallowBlocks.FaceSteel(members)),
                CheckBlocks.NotChecked(result.NotChecked),
                ShallowBlocks.Loads(request.Columns, request.Reactions, result.Combinations),
                new("The slab and the ground's movement", Given(request)),
                GivenBlocks.Of("Settings", Settings(request)),
                ShallowBlocks.Ground(request.Ground),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    private static Table Extremes(IEnumerable<(string Name, RaftState State)> states) =>
        Table.Of("extremes", "Extremes under the greatest service load", states.Select(each => each.State), Shown.InSummary)
            .Text("Case", state => state.Combination)
            .Number("Least deflection", Measure.Settlement, state => state.LeastDeflectionM)
            .Number("Greatest", Measure.Settlement, state => state.GreatestDeflectionM)
            .Number("Tilt", Measure.Percent, state => state.Tilt)
            .Number("Pressure", Measure.Stress, state => state.GreatestPressureKpa)
            .Number("Sagging", Measure.MomentPerLength, state => state.GreatestSaggingKnMPerM)
            .Number("Hogging", Measure.MomentPerLength, state => state.GreatestHoggingKnMPerM)
            .Number("Shear", Measure.ForcePerLength, state => state.GreatestShearKnPerM);

    private static IEnumerable<Block> Maps(RaftRequest request, RaftResult result, RaftState state)
    {
        ContourPlot Map(string title, string name, Measure measure, IReadOnlyList<double> values) => new(
            title, ShallowBlocks.AlongX, ShallowBlocks.AlongY, new Axis(name, measure),
            new GridField(result.XM, result.YM, [.. values.Zip(result.OnConcrete, (value, isOn) => isOn ? value : double.NaN)]),
            ShallowBlocks.ColumnPins(request.Columns, named: name == "Deflection"));

        return
        [
            Map("Deflection", "Deflection", Measure.Settlement, state.DeflectionM),
            Map("Pressure on the ground", "Pressure", Measure.Stress, state.PressureKpa),
            Map("Moment along x, sagging positive", "Moment", Measure.MomentPerLength, state.MomentXKnMPerM),
            Map("Moment along y, sagging positive", "Moment", Measure.MomentPerLength, state.MomentYKnMPerM),
            Map("Shear across x", "Shear", Measure.ForcePerLength, state.ShearXKnPerM),
            Map("Shear across y", "Shear", Measure.ForcePerLength, state.ShearYKnPerM),
        ];
    }

    private static Table Springs(RaftResult result) =>
        Table.Of("spring-zones", "Springs, from the centre outward", result.SpringZones.Index())
        .Label("Zone", zone => zone.Index + 1)
        .Number("Area", Measure.Area, zone => zone.Item.AreaM2)
        .Number("Modulus", Measure.Subgrade, zone => zone.Item.ModulusKnPerM3, style: NumberStyle.Significant);

    private static Table Nodes(RaftResult result, IEnumerable<(string Name, RaftState State)> states) =>
        Table.Of(
            "nodes", "Every node",
            states.SelectMany(each => Rows(result.OnConcrete.Count).Where(node => result.OnConcrete[node])
                .Select(node => (each.Name, each.State, Node: node))),
            Shown.InFiles)
            .Text("State", row => row.Name)
            .Number("x", Measure.Length, row => result.XM[row.Node % result.XM.Count])
            .Number("y", Measure.Length, row => result.YM[row.Node / result.XM.Count])
            .Number("Deflection", Measure.Settlement, row => row.State.DeflectionM[row.Node])
            .Number("Pressure", Measure.Stress, row => row.State.PressureKpa[row.Node])
            .Number("Mx", Measure.MomentPerLength, row => row.State.MomentXKnMPerM[row.Node])
            .Number("My", Measure.MomentPerLength, row => row.State.MomentYKnMPerM[row.Node])
            .Number("Mxy", Measure.MomentPerLength, row => row.State.TwistKnMPerM[row.Node])
            .Number("Qx", Measure.ForcePerLength, row => row.State.ShearXKnPerM[row.Node])
            .Number("Qy", Measure.ForcePerLength, row => row.State.ShearYKnPerM[row.Node]);

    private static IEnumerable<Block?> Given(RaftRequest request) =>
    [
        Table.Of("slab", "The slab, as given", [request.Raft])
            .Number("Size x", Measure.Length, slab => slab.SizeXM)
            .Number("Size y", Measure.Length, slab => slab.SizeYM)
            .Number("Thickness", Measure.Length, slab => slab.ThicknessM)
            .Number("Depth", Measure.Length, slab => If(slab.HasDepthM, slab.DepthM))
            .Number("Strip width", Measure.Length, slab => If(slab.HasStripWidthM, slab.StripWidthM))
            .Number("Spread dead load", Measure.Stress, slab => If(slab.HasDeadKpa, slab.DeadKpa))
            .Number("Spread live load", Measure.Stress, slab => If(slab.HasLiveKpa, slab.LiveKpa))
            .Label("Walls", slab => If(slab.Walls.Count > 0, slab.Walls.Count))
            .Label("Lift pits", slab => If(slab.LiftPits.Count > 0, slab.LiftPits.Count)).Build(),
        request.Subsidence is not { Profile: var profile } ? null : new Chart(
            "Subsidence of the free ground", new Axis("Distance", Measure.Length) { IsTight = true },
            new Axis("Subsidence", Measure.Subsidence(profile.Select(point => point.SubsidenceM))) { IsDownward = true },
            new Line("", [.. profile.Select(point => point.DistanceM)], [.. profile.Select(point => point.SubsidenceM)], Palette.Blue)),
        Table.Of("fissures", "Fissures", request.Fissures)
            .Number("x", Measure.Length, fissure => fissure.XM)
            .Number("y", Measure.Length, fissure => fissure.YM)
            .Number("Direction", Measure.Fixed("°"), fissure => fissure.HasDirectionDeg ? fissure.DirectionDeg : 90)
            .Number("Width", Measure.Length, fissure => fissure.WidthM)
            .Number("Step", Measure.Settlement, fissure => fissure.StepM).Build(),
    ];

    // All that no other table shows.
    private static RaftRequest Settings(RaftRequest request)
    {
        var rest = new RaftRequest(request) { Project = null, Subsidence = null };
        rest.Columns.Clear();
        rest.Reactions.Clear();
        rest.Fissures.Clear();
        rest.Design?.Combinations.Clear();
        rest.Ground?.Aquifers.Clear();
        return rest;
    }
}
