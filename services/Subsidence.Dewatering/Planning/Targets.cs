using Subsidence.Dewatering.Site;

namespace Subsidence.Dewatering.Planning;

/// <summary>How deep the water of one aquifer must be under the pit.</summary>
/// <param name="IsForUplift">The aquifer lies beneath a tight layer under the floor, and need only be relieved.</param>
internal readonly record struct Target(double Depth, bool IsForUplift);

/// <summary>What the floor of each stage asks of each aquifer.</summary>
internal sealed class Targets
{
    /// <summary>Water within so many metres of its target is held there by the plan.</summary>
    public const double Near = 0.05;

    // The plan is judged by a run with the pit dug, whose heads differ a little from the search's. Uplift has no margin to absorb that.
    private const double UpliftReserve = 0.0025;

    private readonly PumpingProblem _problem;
    private readonly Target?[][] _byStage;

    /// <param name="isAtOnce">Every floor asks for all that any does.</param>
    public Targets(PumpingProblem problem, double margin, bool isAtOnce)
    {
        _problem = problem;
        _byStage = new Target?[problem.Stages.Length][];
        foreach (var (index, stage) in problem.Stages.Index())
        {
            _byStage[index] = [.. problem.Sheets.Select((_, aquifer) => stage.Floor > 0 ? TargetOf(index, aquifer, margin) : null)];
        }

        Target?[] deepest =
            [.. problem.Sheets.Select((_, aquifer) => _byStage.Select(targets => targets[aquifer]).MaxBy(target => target?.Depth))];
        double last = problem.Stages[^1].Floor;
        _byStage = [.. problem.Stages.Select((stage, index) => isAtOnce && stage.Floor > 0 ? deepest : _byStage[index])];
        Depths = [.. problem.Stages.Select(stage => stage.Floor > 0 ? (isAtOnce ? last : stage.Floor) + margin : 0)];
    }

    /// <summary>Each stage's floor with the margin.</summary>
    public double[] Depths { get; }

    /// <summary>The stages and aquifers for which no pumping can do, since the target is at or below the aquifer's base.</summary>
    public List<(int Stage, int Aquifer)> Hopeless { get; } = [];

    public IEnumerable<(int Checkpoint, int Aquifer, Target Target)> All =>
        from entry in _problem.Checkpoints.Index()
        where entry.Item.Floor >= 0
        from aquifer in Enumerable.Range(0, _problem.Sheets.Length)
        where _byStage[entry.Item.Floor][aquifer] is not null
        select (entry.Index, aquifer, _byStage[entry.Item.Floor][aquifer]!.Value);

    /// <summary>The depth of the highest water under the pit, from a trial's readings.</summary>
    public double DepthIn(double[] readings, int checkpoint, int aquifer)
    {
        int first = _problem.LevelAt(checkpoint, aquifer, 0);
        var sheet = _problem.Sheets[aquifer];
        return -sheet.LevelAt(readings[first..(first + _problem.Controls.Length)].Max() * sheet.Transmissivity);
    }

    /// <summary>By how much the water is too high at worst, for each stage's floor, in metres.</summary>
    public double[] Shortfalls(double[] readings)
    {
        double[] shortfalls = new double[_byStage.Length];
        foreach (var (checkpoint, aquifer, target) in All)
        {
            int floor = _problem.Checkpoints[checkpoint].Floor;
            shortfalls[floor] = Math.Max(shortfalls[floor], target.Depth - DepthIn(readings, checkpoint, aquifer) - 1e-9);
        }

        return shortfalls;
    }

    private Target? TargetOf(int stage, int aquifer, double margin)
    {
        var site = _problem.Site;
        var body = site.Strata.Aquifers[aquifer];
        double floor = _problem.Stages[stage].Floor, depth = floor + margin;
        if (body.Top >= depth && body.Top > floor)
        {
            double factor = (1 + UpliftReserve) * site.Dig!.UpliftFactor;
            double? relieved = Dig.PlanesOver(site.Strata, body, floor).Max(plane => (double?)plane.WaterDepthFor(factor));
            return relieved is null ? null : new(Math.Min(relieved.Value, body.Top), true);
        }

        if (depth < body.Bottom - 0.01)
        {
            return new(depth, false);
        }

        if (body.Saturated <= 0 || IsCutOff(body))
        {
            return null;
        }

        Hopeless.Add((stage, aquifer));
        return stage > 0 ? _byStage[stage - 1][aquifer] : null;
    }

    // Walls that pass right through an aquifer on every side leave only the water within them, which goes out with the soil.
    private bool IsCutOff(WaterBody body)
    {
        var (site, dig) = (_problem.Site, _problem.Site.Dig!);
        if (site.Request.Section is not { } section)
        {
            return site.Request.Walls.Zip(site.Walls).Any(wall => (!wall.First.HasToeDepthM || wall.First.ToeDepthM >= body.Bottom)
                && wall.First is not { HasResistanceDays: true, ResistanceDays: 0 } && _problem.Controls.All(wall.Second.Contains));
        }

        var deep = section.Walls.Where(wall => wall.ToeDepthM >= body.Bottom && wall is not { HasResistanceDays: true, ResistanceDays: 0 })
            .ToList();
        return ((dig.Left <= section.XMinM && site.IsClosed(left: true)) || deep.Exists(wall => wall.XM <= dig.Left))
            && ((dig.Right >= section.XMaxM && site.IsClosed(left: false)) || deep.Exists(wall => wall.XM >= dig.Right));
    }
}
