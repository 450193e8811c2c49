# The Los Angeles set of the SAC Steel Project (Somerville et al. 1997), already scaled.
# rfkit does not ship the records. Put la01.dat to la40.dat in a folder sac-la beside this file:
# no header, values in cm/s².
units: cm/s2
files:
  - {file: sac-la/la01.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la02.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la03.dat, dt: 0.01 s, group: 10% in 50 years}
  - {file: sac-la/la04.dat, dt: 0.01 s, group: 10% in 50 years}
  - {file: sac-la/la05.dat, dt: 0.01 s, group: 10% in 50 years}
  - {file: sac-la/la06.dat, dt: 0.01 s, group: 10% in 50 years}
  - {file: sac-la/la07.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la08.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la09.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la10.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la11.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la12.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la13.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la14.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la15.dat, dt: 0.005 s, group: 10% in 50 years}
  - {file: sac-la/la16.dat, dt: 0.005 s, group: 10% in 50 years}
  - {file: sac-la/la17.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la18.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la19.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la20.dat, dt: 0.02 s, group: 10% in 50 years}
  - {file: sac-la/la21.dat, dt: 0.02 s, group: 2% in 50 years}
  - {file: sac-la/la22.dat, dt: 0.02 s, group: 2% in 50 years}
  - {file: sac-la/la23.dat, dt: 0.01 s, group: 2% in 50 years}
  - {file: sac-la/la24.dat, dt: 0.01 s, group: 2% in 50 years}
  - {file: sac-la/la25.dat, dt: 0.005 s, group: 2% in 50 years}
  - {file: sac-la/la26.dat, dt: 0.005 s, group: 2% in 50 years}
  - {file: sac-la/la27.dat, dt: 0.02 s, group: 2% in 50 years}
  - {file: sac-la/la28.dat, dt: 0.02 s, group: 2% in 50 years}
  - {file: sac-la/la29.dat, dt: 0.02 s, group: 2% in 50 years}
  - {file: sac-la/la30.dat, dt: 0.02 s, group: 2% in 50 years}
  - {file: sac-la/la31.dat, dt: 0.01 s, group: 2% in 50 years}
  - {file: sac-la/la32.dat, dt: 0.01 s, group: 2% in 50 years}
  - {file: sac-la/la33.dat, dt: 0.01 s, group: 2% in 50 years}
  - {file: sac-la/la34.dat, dt: 0.01 s, group: 2% in 50 years}
  - {file: sac-la/la35.dat, dt: 0.01 s, group: 2% in 50 years}
  - {file: sac-la/la36.dat, dt: 0.01 s, group: 2% in 50 years}
  - {file: sac-la/la37.dat, dt: 0.02 s, group: 2% in 50 years}
  - {file: sac-la/la38.dat, dt: 0.02 s, group: 2% in 50 years}
  - {file: sac-la/la39.dat, dt: 0.02 s, group: 2% in 50 years}
  - {file: sac-la/la40.dat, dt: 0.02 s, group: 2% in 50 years}
