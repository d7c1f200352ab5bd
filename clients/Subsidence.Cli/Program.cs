using System.CommandLine;
using System.Text;
using Subsidence.Cli;
using Subsidence.Cli.Verbs;
using Subsidence.V1;

CalculationVerb[] calculations =
[
    new CalculationVerb<AssessRequest, AssessResult>("assess", client => client.AssessAsync, "Decide whether and how to build on a site."),
    new CalculationVerb<ForecastRequest, ForecastResult>("forecast", client => client.ForecastAsync, "Forecast subsidence."),
    new CalculationVerb<StrainRequest, StrainResult>("strain", client => client.StrainAsync, "Compute horizontal strain along a section."),
    new CalculationVerb<ExcavationRequest, ExcavationResult>(
        "excavation", client => client.ExcavationAsync, "Follow a staged excavation: walls, supports, settlement and neighbours."),
    new CalculationVerb<ReliabilityRequest, ReliabilityResult>(
        "reliability", client => client.AnalyzeReliabilityAsync, "Find the probability that a formula or a calculation fails."),
    new ScreenVerb(),
    new CalculationVerb<FootingRequest, FootingResult>(
        "footing", client => client.FootingAsync, "Find what a footing may carry, or size the footings of a building."),
    new CalculationVerb<RaftRequest, RaftResult>("raft", client => client.RaftAsync, "Check a raft or a grid, also on ground that sinks."),
    new CalculationVerb<PileRequest, PileResult>(
        "pile", client => client.PileAsync, "Design a pile or a group, also in ground that sinks."),
    new CalculationVerb<CaissonRequest, CaissonResult>(
        "caisson", client => client.CaissonAsync, "Check a caisson for bearing and tipping."),
    new CalculationVerb<SlopeRequest, SlopeResult>("slope", client => client.SlopeAsync, "Find the critical slip of a slope."),
    new CalculationVerb<ImproveRequest, ImproveResult>("improve", client => client.ImproveAsync, "Design ground improvement and fills."),
    new CalculationVerb<SeepageRequest, SeepageResult>(
        "seepage", client => client.SeepageAsync, "Compute groundwater flow in plan or section, and the settlement that follows."),
    new CalculationVerb<DewaterRequest, DewaterResult>("dewater", client => client.DewaterAsync, "Plan the pumping of a pit, stage by stage."),
    new CalculationVerb<PumpingTestRequest, PumpingTestResult>(
        "pumping-test", client => client.FitPumpingTestAsync, "Fit an aquifer's properties to a pumping test."),
];

var root = new RootCommand("Forecasts land subsidence, and decides whether and how to build on it.");
Array.ForEach(calculations, calculation => root.Add(calculation.CreateCommand()));
root.Add(NewVerb.Create());
root.Add(CheckVerb.Create());
root.Add(SchemaVerb.Create());
root.Add(RunsVerb.Create(calculations));
root.Add(ServeVerb.Create());

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await Exit.InvokeAsync(root, args);
