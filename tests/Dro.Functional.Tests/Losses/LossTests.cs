namespace Dro.Tests;

public class LossTests
{
    [Fact]
    public void The_newsvendor_pays_for_shortage_and_for_leftovers()
    {
        Assert.Equal((57, 4), (Newsvendor19.Value([10], [13]), Newsvendor19.Value([10], [6])));
        Assert.Equal((-19, 1), (Newsvendor19.Subgradient([10], [13])[0], Newsvendor19.Subgradient([10], [6])[0]));
    }

    [Theory]
    [InlineData(0, 1, "shortage")]
    [InlineData(1, -2, "holding")]
    [InlineData(double.NaN, 1, "shortage")]
    public void A_cost_must_be_positive(double shortage, double holding, string setting) =>
        Assert.Equal(setting, Fails(ErrorKind.NonPositiveCost, Loss.Newsvendor(shortage, holding)).Setting);

    [Theory]
    [InlineData(-0.2, 0.05)]
    [InlineData(0.3, 0.1)]
    public void Mean_CVaR_is_Rockafellar_and_Uryasevs_function(double first, double second)
    {
        var (lost, threshold) = (-((0.25 * first) + (0.75 * second)), -0.03);

        Assert.Equal(
            lost + (10 * (threshold + (Math.Max(0, lost - threshold) / 0.2))),
            MeanCVaR(2).Value([0.25, 0.75, threshold], [first, second]),
            1e-12
        );
    }

    [Fact]
    public void Pieces_must_agree_in_size_and_be_finite()
    {
        Fails(ErrorKind.SizeMismatch, Loss.Piecewise(AffinePiece.Of(1, 1), new([1, 2], [1])));
        Fails(ErrorKind.SizeMismatch, Loss.Piecewise(new AffinePiece([1], [1], 0, [new(1, 0, 1)])));
        Fails(ErrorKind.NotFinite, Loss.Piecewise(AffinePiece.Of(1, double.NaN)));
        Fails(ErrorKind.SizeMismatch, FeasibleSet.Simplex(2).Bind(Newsvendor19.Over));
    }
}
