using Google.Protobuf;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Numerics;

namespace Subsidence.Reliability.Formulas;

/// <summary>A formula as a list of operations on columns. The variables are the first columns; every other is written once.</summary>
internal sealed class Formula(int variableCount) : IModelSource
{
    private const int Block = 256;
    private const int GreatestMultipliedPower = 16;

    private readonly List<(Operation Operation, int Left, int Right, int Result)> _steps = [];
    private readonly Dictionary<int, double> _constants = [];
    private readonly int _variableCount = variableCount;
    private int _columns = variableCount;

    /// <summary>The column that holds the formula's value.</summary>
    public int Result { get; set; }

    /// <summary>The variables that the text names.</summary>
    public HashSet<int> Named { get; } = [];

    /// <summary>The columns that hold 1 or 0 for true or false.</summary>
    public List<int> Comparisons { get; } = [];

    public double SecondsPerSample => 1e-9 * _steps.Count;

    public int Constant(double value)
    {
        _constants[_columns] = value;
        return _columns++;
    }

    /// <returns>The column of the outcome.</returns>
    public int Apply(Operation operation, int left, int right)
    {
        if (_constants.TryGetValue(left, out double first) && _constants.TryGetValue(right, out double second))
        {
            Span<double> value = [0];
            operation([first], [second], value);
            return Constant(value[0]);
        }

        if (operation == Operations.Power && _constants.TryGetValue(right, out double power)
            && double.IsInteger(power) && Math.Abs(power) is >= 1 and <= GreatestMultipliedPower)
        {
            return power > 0 ? Raise(left, (int)power) : Apply(Operations.Divide, Constant(1), Raise(left, (int)-power));
        }

        _steps.Add((operation, left, right, _columns));
        return _columns++;
    }

    public ByteString Plan(Batch pilot, CancellationToken cancellation) => ByteString.Empty;

    public IBatchModel Create(ByteString plan) => new Machine(this);

    private int Raise(int column, int power)
    {
        if (power == 1)
        {
            return column;
        }

        int half = Raise(column, power / 2), square = Apply(Operations.Multiply, half, half);
        return power % 2 == 0 ? square : Apply(Operations.Multiply, square, column);
    }

    private sealed class Machine : IBatchModel
    {
        private readonly Formula _formula;
        private readonly ArraySegment<double> _columns;

        public Machine(Formula formula)
        {
            (_formula, _columns) = (formula, Lanes.Aligned((formula._columns - formula._variableCount) * Block));
            foreach (var (column, value) in formula._constants)
            {
                _columns.AsSpan((column - formula._variableCount) * Block, Block).Fill(value);
            }
        }

        public int OutputCount => 1;

        public void Evaluate(Batch batch, CancellationToken cancellation)
        {
            for (int first = 0; first < batch.Count; first += Block)
            {
                int count = Math.Min(Block, batch.Count - first);
                Span<double> Column(int column) => column < _formula._variableCount
                    ? batch.Input(column).Slice(first, count)
                    : _columns.AsSpan((column - _formula._variableCount) * Block, count);
                foreach (var (operation, left, right, result) in _formula._steps)
                {
                    operation(Column(left), Column(right), Column(result));
                }

                Column(_formula.Result).CopyTo(batch.Output(0)[first..]);
            }
        }
    }
}
