using System.CommandLine;
using Subsidence.Cli.Verbs;
using Subsidence.V1;

namespace Subsidence.Cli;

/// <summary>Every verb, in the order of the help: the ground's movement, foundations, water, and then what serves them all.</summary>
internal static class Commands
{
    public static RootCommand Root()
    {
        CalculationVerb[] calculations =
        [
            new CalculationVerb<AssessRequest, AssessResult>(
                "assess", client => client.AssessAsync, "Decide whether and how to build on a site."),
            new ScreenVerb(),
            new CalculationVerb<ForecastRequest, ForecastResult>("forecast", client => client.ForecastAsync, "Forecast subsidence."),
            new CalculationVerb<StrainRequest, StrainResult>(
                "strain", client => client.StrainAsync, "Compute horizontal strain along a section."),
            new CalculationVerb<FootingRequest, FootingResult>(
                "footing", client => client.FootingAsync, "Find what a footing may carry, or size the footings of a building."),
            new CalculationVerb<RaftRequest, RaftResult>(
                "raft", client => client.RaftAsync, "Check a raft or a grid, also on ground that sinks."),
            new CalculationVerb<PileRequest, PileResult>(
                "pile", client => client.PileAsync, "Design a pile or a group, also in ground that sinks."),
            new CalculationVerb<CaissonRequest, CaissonResult>(
                "caisson", client => client.CaissonAsync, "Check a caisson for bearing and tipping."),
            new CalculationVerb<SlopeRequest, SlopeResult>("slope", client => client.SlopeAsync, "Find the critical slip of a slope."),
            new CalculationVerb<ImproveRequest, ImproveResult>(
                "improve", client => client.ImproveAsync, "Design ground improvement and fills."),
            new CalculationVerb<PumpingTestRequest, PumpingTestResult>(
                "pumping-test", client => client.PumpingTestAsync, "Fit an aquifer's properties to a pumping test."),
            new CalculationVerb<SeepageRequest, SeepageResult>(
                "seepage", client => client.SeepageAsync, "Compute groundwater flow in plan or section, and the settlement that follows."),
            new CalculationVerb<DewaterRequest, DewaterResult>(
                "dewater", client => client.DewaterAsync, "Plan the pumping of a pit, stage by stage."),
            new CalculationVerb<ExcavationRequest, ExcavationResult>(
                "excavation", client => client.ExcavationAsync, "Follow a staged excavation: walls, supports, settlement and neighbours."),
            new CalculationVerb<ReliabilityRequest, ReliabilityResult>(
                "reliability", client => client.ReliabilityAsync, "Find the probability that a formula or a calculation fails."),
        ];

        var root = new RootCommand("Forecasts land subsidence, and decides whether and how to build on it.");
        Array.ForEach(calculations, calculation => root.Add(calculation.CreateCommand()));
        root.Add(NewVerb.Create());
        root.Add(CheckVerb.Create());
        root.Add(SchemaVerb.Create());
        root.Add(RunsVerb.Create(calculations));
        root.Add(ServeVerb.Create());
        return root;
    }
}
