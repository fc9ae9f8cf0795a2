namespace Dro;

/// <summary>How each method in the <see cref="Catalogue"/> builds its set from demand.</summary>
internal static class OrderSets
{
    /// <summary>The radii to tune among, as multiples of σ/√N, with the default first.</summary>
    private static readonly Values<double> RadiusFactors = [1, 0.1, 0.3, 3];

    public static Fin<FittedSet> ShapeSet(Sample demand, OrderSettings settings, Loss loss) =>
        from set in demand.ShapeSet(
            settings.Support,
            settings.Shape,
            settings.Confidence,
            settings.MaxDensity,
            seed: settings.Seed
        )
        select new FittedSet(set);

    public static Fin<FittedSet> ShapeBand(Sample demand, OrderSettings settings, Loss loss) =>
        from band in demand.ShapeBand(
            settings.Support,
            settings.Shape ?? Shape.Unimodal,
            settings.MaxDensity.GetValueOrDefault(),
            settings.Confidence,
            settings.GroupSize,
            seed: settings.Seed
        )
        from set in band.AsSet()
        select new FittedSet(set);

    public static DroError? CheckCapGiven(OrderSettings settings) =>
        settings.MaxDensity is null
            ? Errors.Invalid(
                "max-density",
                $"The shape-restricted band needs a cap on the density.",
                "Give one, or use the shape set, which needs none."
            )
            : null;

    public static Fin<FittedSet> KernelBand(Sample demand, OrderSettings settings, Loss loss) =>
        from estimate in demand.KernelEstimate(
            settings.Kernel ?? Kernel.Gaussian,
            settings.Bandwidth,
            settings.Support,
            settings.Seed
        )
        from band in estimate.Band(settings.Margin ?? Margin.Bootstrap(settings.Confidence))
        from set in band.AsSet()
        select new FittedSet(set);

    public static Fin<FittedSet> KolmogorovSmirnov(Sample demand, OrderSettings settings, Loss loss) =>
        from set in demand.KolmogorovSmirnov(settings.Support, settings.Confidence)
        select new FittedSet(set);

    public static Fin<FittedSet> Wasserstein(Sample demand, OrderSettings settings, Loss loss) =>
        from radius in Radius(demand, settings, loss)
        from ball in demand.Wasserstein(radius.Best.Value, settings.Support)
        select new FittedSet(ball, [radius.Best], radius.Scores);

    public static Fin<FittedSet> SampleAverage(Sample demand, OrderSettings settings, Loss loss)
    {
        var error = settings.Support is { } support ? Spread.Check(support, demand.Range, "") : null;
        return error is null ? new FittedSet(demand.SampleAverage()) : error;
    }

    private static Fin<Tuned<Choice>> Radius(Sample demand, OrderSettings settings, Loss loss)
    {
        if (settings.Radius is { } given)
        {
            return new Tuned<Choice>(new("radius", given), []);
        }

        Fin<Values<double>> Decide(Sample part, Choice radius) =>
            part.Wasserstein(radius.Value, settings.Support).Bind(ball => ball.Decide(loss));

        var standardError = OrderRules.Deviation(demand) / Math.Sqrt(demand.Count);
        var radii = RadiusFactors.Select(factor => new Choice("radius", factor * standardError)).ToValues();
        return OrderRules.Validated(demand, settings, loss, radii, Decide);
    }
}
