using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Column.Solver;
using Subsidence.Reliability.Models;

namespace Subsidence.Forecasting.Column;

/// <summary>What a calibration adds to each sample: the values of its parameters, and the model's own error.</summary>
internal interface IPosterior
{
    /// <summary>The variables that follow the batch's own.</summary>
    int ParameterCount { get; }

    double ValueOf(int parameter, int sample);

    double ErrorOf(int sample, double datumYear, double year);
}

/// <summary>The column as a reliability model. Its outputs are the subsidence since the datum at each stop.</summary>
internal sealed class ColumnModel(ColumnProblem problem, Resolution resolution, IPosterior? posterior = null) : IBatchModel
{
    private readonly SoilColumn _column = problem.Build(resolution);
    private readonly Wide[] _variables = new Wide[problem.Central.Length];
    private readonly Wide[] _subsidence = new Wide[problem.Stops.Length];

    public int OutputCount => _subsidence.Length;

    /// <summary>Puts samples of a batch into lanes. Lanes past its end repeat its last sample.</summary>
    public static void Load(Batch batch, int first, Span<Wide> variables, IPosterior? posterior = null)
    {
        Span<double> lanes = stackalloc double[Wide.Count];
        int ownCount = variables.Length - (posterior?.ParameterCount ?? 0);
        for (int variable = 0; variable < variables.Length; variable++)
        {
            for (int lane = 0; lane < lanes.Length; lane++)
            {
                int row = Math.Min(first + lane, batch.Count - 1);
                lanes[lane] = variable < ownCount
                    ? batch.Input(variable)[row]
                    : posterior!.ValueOf(variable - ownCount, batch.Samples[row]);
            }

            variables[variable] = new Wide(lanes);
        }
    }

    public void Evaluate(Batch batch, CancellationToken cancellation)
    {
        for (int first = 0; first < batch.Count; first += Wide.Count)
        {
            Load(batch, first, _variables, posterior);
            var subsidence = Run(batch, first, _variables, cancellation);
            for (int stop = 0; stop < subsidence.Length; stop++)
            {
                for (int lane = 0; lane < Math.Min(Wide.Count, batch.Count - first); lane++)
                {
                    batch.Output(stop)[first + lane] = subsidence[stop][lane];
                }
            }
        }
    }

    /// <summary>Solves one bundle of a batch, and fails those of its samples that have no answer.</summary>
    /// <returns>Subsidence since the datum at each stop, until the next call.</returns>
    public Wide[] Run(Batch batch, int first, Wide[] variables, CancellationToken cancellation)
    {
        _column.Begin(variables);
        for (int stop = 0; stop < _subsidence.Length; stop++)
        {
            _column.AdvanceTo(stop, cancellation);
            _subsidence[stop] = _column.Subsidence();
        }

        var atDatum = _subsidence[problem.DatumStop];
        for (int stop = 0; stop < _subsidence.Length; stop++)
        {
            var moved = (_subsidence[stop] - atDatum) * (resolution.Corrections.Length > 0 ? resolution.Corrections[stop] : 1);
            _subsidence[stop] = posterior is null ? moved : moved + ErrorsAt(batch, first, stop);
        }

        for (int lane = 0; lane < Math.Min(Wide.Count, batch.Count - first); lane++)
        {
            if (_column.Failures[lane] is { } failure)
            {
                batch.Fail(first + lane, failure.ToString());
            }
        }

        return _subsidence;
    }

    private Wide ErrorsAt(Batch batch, int first, int stop)
    {
        Span<double> lanes = stackalloc double[Wide.Count];
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = posterior!.ErrorOf(
                batch.Samples[Math.Min(first + lane, batch.Count - 1)], problem.Stops[problem.DatumStop], problem.Stops[stop]);
        }

        return new Wide(lanes);
    }
}
