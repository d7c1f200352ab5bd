using Subsidence.Dewatering.Seeping;
using Subsidence.Dewatering.Settling;
using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Planning;

/// <summary>One run of the flow at some rates.</summary>
/// <param name="Achieved">For each rate, the least that any of its pumps gave.</param>
/// <param name="States">The model's unknowns as each stage began.</param>
internal sealed record Trial(double[] Rates, double[] Readings, double[] Achieved, double[][] States, HeadHistory[] Heads)
{
    public bool RunsDry => Rates.Zip(Achieved).Any(pair => pair.Second < pair.First * (1 - 1e-6));
}

/// <summary>
/// The flow on one grid, as a function of the rates. The ground is left whole: a floor that is dry has no effect on the flow, and
/// over a wet one the water's level still shows how far a plan falls short.
/// </summary>
internal sealed class PumpingModel
{
    public const double CoarseScale = 1.1, FineScale = 0.6;

    private readonly PumpingProblem _problem;
    private readonly GridModel _model;
    private readonly Gauge[][] _gauges;
    private readonly HeadLog? _log;
    private readonly int[] _starts;
    private readonly CancellationToken _cancellation;

    public PumpingModel(PumpingProblem problem, double scale, CancellationToken cancellation)
    {
        (_problem, _model, _cancellation) = (problem, Refiner.ModelOf(problem.Site, scale), cancellation);
        _gauges = [.. problem.Sheets.Select((_, aquifer) => problem.Controls.Select(place => _model.InAquifer(place, aquifer)).ToArray())];
        _log = problem.Stack is null ? null : new HeadLog(_model, problem.Stack, problem.Timeline, problem.Footings);
        _starts = [.. problem.Stages.Select(stage => problem.Timeline.IndexOf(stage.StartDay))];
    }

    /// <summary>The model itself at some rates, with the pit dug.</summary>
    public GridModel Dug(double[] rates)
    {
        Set(rates, digs: true);
        return _model;
    }

    /// <summary>Its settlements are left for <see cref="Settle"/>.</summary>
    public Trial Run(double[] rates) => Run(rates, 0, null);

    /// <summary>The same, with each rate that a well cannot keep up cut back to one that it can.</summary>
    public Trial RunWithinYield(double[] rates)
    {
        var trial = Run(rates);
        for (int cuts = 1; trial.RunsDry && cuts <= 8; cuts++)
        {
            double kept = 1 - (0.005 * cuts * cuts);
            trial = Run([.. trial.Rates.Zip(trial.Achieved, (rate, achieved) => achieved < rate * (1 - 1e-6) ? kept * achieved : rate)]);
        }

        return trial;
    }

    /// <summary>Trials that are settled together share one resolution of the column, so that their differences are smooth.</summary>
    public void Settle(params Trial[] trials)
    {
        if (_log is null)
        {
            return;
        }

        double[][] settled =
            _problem.Stack!.Settle([.. trials.SelectMany(trial => trial.Heads)], _log.Days, _problem.Site.ReportDays, _cancellation);
        foreach (var (index, byStage) in settled.Index())
        {
            var (trial, footing) = Math.DivRem(index, _problem.Footings.Length);
            for (int stage = 0; stage < byStage.Length; stage++)
            {
                trials[trial].Readings[_problem.SettlementAt(stage, footing)] = byStage[stage];
            }
        }
    }

    /// <summary>For each rate, the slope of every reading, by differences. Each run starts at the stage whose rate it changes.</summary>
    /// <param name="typical">For each group, a rate of the size that plans will have.</param>
    /// <param name="isWide">The steps are half of each rate, so the slopes are those of chords.</param>
    public double[][] Slopes(double[] rates, double[] typical, bool isWide = false)
    {
        var centre = Run(rates);
        double share = isWide ? 0.5 : (_problem.Groups.Length > 4 ? 0.25 : 0.1);
        double[] steps = [.. rates.Select((rate, index) =>
        {
            double size = share * Math.Max(rate, typical[index % typical.Length]);

            // A step down cannot run a well dry.
            return rate > size / 3 ? -Math.Min(rate, size) : size;
        })];
        double[] Moved(int index) => [.. rates.Select((rate, at) => at == index ? rate + steps[index] : rate)];
        Trial[] trials = [.. rates.Select((_, index) => Run(Moved(index), index / typical.Length, centre))];
        Settle([centre, .. trials]);
        return
        [
            .. trials.Zip(steps, (trial, step) => trial.Readings.Zip(centre.Readings, (moved, still) => (moved - still) / step).ToArray()),
        ];
    }

    private void Set(double[] rates, bool digs)
    {
        _model.Digs = digs;
        foreach (var (bore, pump) in _model.Bores.Zip(_problem.PumpsAt(rates)))
        {
            bore.Pump = pump;
        }
    }

    private Trial Run(double[] rates, int firstStage, Trial? earlier)
    {
        Set(rates, digs: false);
        var heads = (earlier?.Heads ?? _log?.Histories ?? []).Select(history => history with { WaterDepths = [.. history.WaterDepths] });
        var trial = new Trial(
            rates, [.. earlier?.Readings ?? new double[_problem.ReadingCount]], [.. rates], new double[_starts.Length][], [.. heads]);
        _log?.Histories = trial.Heads;
        var ticks = earlier is null
            ? _model.Run(_problem.Timeline, _cancellation)
            : _model.Run(_problem.Timeline, _starts[firstStage], earlier.States[firstStage], _cancellation).Skip(1);
        foreach (int tick in ticks)
        {
            _log?.Read(tick);
            Read(trial, tick);
            if (earlier is null && Array.IndexOf(_starts, tick) is >= 0 and int stage)
            {
                trial.States[stage] = [.. _model.Unknowns];
            }
        }

        return trial;
    }

    private void Read(Trial trial, int tick)
    {
        int stage = Array.FindLastIndex(_starts, start => start < tick);
        foreach (var (group, pumps) in _problem.Groups.Index().Where(_ => stage >= 0))
        {
            int rate = (stage * _problem.Groups.Length) + group;
            trial.Achieved[rate] = Math.Min(trial.Achieved[rate], pumps.Min(pump => _model.Bores[pump].Rate));
        }

        foreach (var (checkpoint, span) in _problem.Checkpoints.Index()
            .Where(entry => entry.Item.FirstTick <= tick && tick <= entry.Item.LastTick))
        {
            void Keep(int at, double value, Func<double, double, double> worse) =>
                trial.Readings[at] = tick == span.FirstTick ? value : worse(trial.Readings[at], value);
            foreach (var (aquifer, gauges) in _gauges.Index())
            {
                foreach (var (control, gauge) in gauges.Index())
                {
                    Keep(_problem.LevelAt(checkpoint, aquifer, control), _problem.Straightened(aquifer, gauge()), Math.Max);
                }
            }

            foreach (int index in _problem.Groups.SelectMany(pumps => pumps))
            {
                var bore = _model.Bores[index];
                double room = _problem.HeadroomOf(bore.Pump, bore.Level) / _problem.HeadroomOf(bore.Pump);
                Keep(_problem.RoomAt(checkpoint, index), room, Math.Min);
            }
        }
    }
}
