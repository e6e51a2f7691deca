format: 1
name: rangeland
about: Grass greens with the rains and dries after them. Bare ground crusts over, sheds rain and loses topsoil
source: Eremos's own, and all its values are assumed. The loop of crust and runoff follows Kinast, Ashkenazy and Meron
parameters:
  wue: {value: 1.2, unit: t/km2/mm, range: [0.2, 4], about: growth per unit of water transpired}
  T_max: {value: 1800, unit: mm/yr, range: [500, 3000], about: transpiration of a closed green sward on wet soil}
  G_half: {value: 60, unit: t/km2, range: [10, 300], about: grass that covers half of the ground}
  W_half: {value: 20, unit: mm, range: [2, 100], about: soil water at which grass transpires at half its rate}
  K: {value: 600, unit: t/km2, range: [100, 2000], about: green grass at which growth stops}
  s: {value: 6, unit: 1/yr, range: [0, 30], about: sprouting of seed and roots in wet soil}
  m: {value: 1.5, unit: 1/yr, range: [0, 10], about: wilting in wet soil}
  m_dry: {value: 14, unit: 1/yr, range: [0, 50], about: further wilting in dry soil}
  a: {value: 0.15, unit: "1", range: [0, 1], about: share of growth that goes to seed and roots}
  d: {value: 1.8, unit: 1/yr, range: [0, 10], about: decay of dry grass}
  m_R: {value: 0.3, unit: 1/yr, range: [0, 3], about: loss of seed and roots}
  # This is always on, and waits in the soil for rain. A scenario's `land.seed_bank_t_km2` and sowing come on top of it,
  # as green grass, which wilts if the soil is dry. With both kinds of seed at 0, land without grass or roots stays bare.
  seed: {value: 0.1, unit: t/km2/yr, range: [0, 5], about: seed that arrives from elsewhere}
  r_C: {value: 0.5, unit: "1", range: [0, 1], about: share of the rain that runs off crust}
  E: {value: 12, unit: 1/yr, range: [0, 50], about: evaporation rate of soil water under bare ground}
  k: {value: 50, unit: 1/yr, range: [0, 400], about: drainage rate of the water that the soil cannot hold}
  W_max: {value: 120, unit: mm, range: [20, 400], about: water that the soil holds}
  c_up: {value: 0.3, unit: 1/yr, range: [0, 3], about: crusting of bare ground}
  c_down: {value: 1, unit: 1/yr, range: [0, 10], about: breaking of crust under grass}
  z_up: {value: 0.005, unit: 1/yr, range: [0, 0.1], about: forming of topsoil}
  # This is the model's own erosion, and 0 turns it off. A scenario's `land.erosion` lowers `fertility` as well, which
  # counts the loss of soil twice, so use only one of them.
  z_down: {value: 1e-4, unit: 1/mm, range: [0, 0.002], about: topsoil that runoff takes from bare ground}
terms:
  green: G / (G + G_half)
  shade: (G + D) / (G + D + G_half)
  wet: W / (W + W_half)
  # There is no temperature, so the model suits summer rain best.
  transpiration: T_max * green * wet
  growth: fertility * Z * wue * transpiration * (1 - G / K)
  sprouting: s * R * wet^2
  wilting: (m + m_dry * (1 - wet)) * G
  runoff: r_C * C * rain
  evaporation: E * W * (1 - shade / 2)
  drainage: k * max(0, W - W_max)
fields:
  G:
    unit: t/km2
    about: green grass
    initial: 1
    rate: (1 - a) * growth + sprouting - wilting
  D:
    unit: t/km2
    about: dry grass
    initial: 20
    rate: wilting - d * D
  R:
    unit: t/km2
    about: seed and roots
    initial: 10
    rate: a * growth - sprouting - m_R * R + seed
  W:
    unit: mm
    about: soil water
    initial: 5
    rate: rain - runoff - transpiration - evaporation - drainage
  C:
    unit: "1"
    about: crusted ground
    initial: 0.3
    rate: c_up * (1 - C) * (1 - shade) - c_down * C * shade
  Z:
    unit: "1"
    about: topsoil left
    initial: 1
    rate: z_up * (1 - Z) - z_down * runoff * max(0, 1 - shade / 0.25) * Z
biomass:
  fields: {G: 1, D: 1}
  cover: shade
water:
  fields: [W]
  losses:
    runoff: runoff
    evaporation: evaporation
    transpiration: transpiration
    drainage: drainage
check_corners: true
starts:
  bare: {G: 0, D: 0, R: 0, C: 1}
reports:
  cover: shade
  green_cover: green
# Where it is too dry for grass, the first seed and roots take this long to die away.
settles_in_years: 30
