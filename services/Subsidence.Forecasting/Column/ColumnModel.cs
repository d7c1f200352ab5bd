using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Column.Solver;
using Subsidence.Reliability.Models;

namespace Subsidence.Forecasting.Column;

/// <summary>The column as a reliability model. Its outputs are the subsidence since the datum at each stop.</summary>
internal sealed class ColumnModel(ColumnProblem problem, Resolution resolution) : IBatchModel
{
    private readonly SoilColumn _column = problem.Build(resolution);
    private readonly Wide[] _variables = new Wide[problem.Central.Length];
    private readonly Wide[] _subsidence = new Wide[problem.Stops.Length];

    public int OutputCount => _subsidence.Length;

    /// <summary>Puts samples of a batch into lanes. Lanes past its end repeat its last sample.</summary>
    public static void Load(Batch batch, int first, Wide[] variables)
    {
        Span<double> lanes = stackalloc double[Wide.Count];
        for (int variable = 0; variable < variables.Length; variable++)
        {
            var values = batch.Input(variable);
            for (int lane = 0; lane < lanes.Length; lane++)
            {
                lanes[lane] = values[Math.Min(first + lane, values.Length - 1)];
            }

            variables[variable] = new Wide(lanes);
        }
    }

    public void Evaluate(Batch batch, CancellationToken cancellation)
    {
        for (int first = 0; first < batch.Count; first += Wide.Count)
        {
            Load(batch, first, _variables);
            _column.Begin(_variables);
            for (int stop = 0; stop < _subsidence.Length; stop++)
            {
                _column.AdvanceTo(stop, cancellation);
                _subsidence[stop] = _column.Subsidence();
            }

            Store(batch, first);
        }
    }

    private void Store(Batch batch, int first)
    {
        for (int lane = 0; lane < Math.Min(Wide.Count, batch.Count - first); lane++)
        {
            for (int stop = 0; stop < _subsidence.Length; stop++)
            {
                batch.Output(stop)[first + lane] = _subsidence[stop][lane] - _subsidence[problem.DatumStop][lane];
            }

            if (_column.Failures[lane] is { } failure)
            {
                batch.Fail(first + lane, failure.ToString());
            }
        }
    }
}
