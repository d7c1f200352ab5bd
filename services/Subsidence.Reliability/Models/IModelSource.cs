using Google.Protobuf;
using Subsidence.V1;

namespace Subsidence.Reliability.Models;

/// <summary>A calculation's offer of a model that is faster than running its request once a sample.</summary>
/// <param name="request">Valid, with no uncertainty of its own. It must not be changed.</param>
/// <param name="output">A path in its result.</param>
/// <param name="variables">The columns of every batch, in order. Their inputs are paths in the request.</param>
/// <returns>Null to decline: for another kind of request, or one that the model would not answer as the calculation does.</returns>
public delegate IModelSource? FastModel(IMessage request, string output, IReadOnlyList<Variable> variables);

/// <summary>Makes batch models of one output. It follows from the request alone, and is safe on many threads.</summary>
public interface IModelSource
{
    /// <summary>A rough cost, from the request and never from a clock, since it sizes chunks and default budgets.</summary>
    double SecondsPerSample { get; }

    /// <summary>What the reader should know of the choice of variables.</summary>
    IEnumerable<Finding> Findings => [];

    /// <summary>Runs once, before any model is made, to settle what all samples must share, such as a resolution.</summary>
    /// <param name="pilot">Inputs from the middle and the tails of their laws, all within their fields' limits.</param>
    ByteString Plan(Batch pilot, CancellationToken cancellation);

    IBatchModel Create(ByteString plan);
}
