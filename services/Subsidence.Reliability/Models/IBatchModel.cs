namespace Subsidence.Reliability.Models;

/// <summary>A function from columns of inputs to columns of outputs. It may hold working memory, so one thread uses it at a time.</summary>
public interface IBatchModel
{
    int OutputCount { get; }

    /// <summary>
    /// Fills the outputs of each sample, or fails it. A sample's outputs depend on its own inputs alone. Every input is within its
    /// field's limits: a sample that has already failed holds medians.
    /// </summary>
    void Evaluate(Batch batch, CancellationToken cancellation);
}
