# `gnuplot fig3_mean.gp` writes fig3_mean.pdf, fig3_mean.svg and fig3_mean.png.
# Edit a copy: the next report writes this file again.
set encoding utf8
width = 17.5  # cm
height = 6.03
font = "DejaVu Sans,8"
legend_height = 0.0878  # shares of the page
panel_height = (1 - legend_height) / 1.0
panel_width = 1 / 2.0

$data1 << END
# k mean low high
2 1.021980812 0.9932468732 1.050714751
3 1.001728796 0.973881209 1.029576383
5 1.007053248 0.9800107109 1.034095785
6 0.9871802769 0.9518236813 1.022536873
9 0.9994694677 0.9694917492 1.029447186
10 0.9539055862 0.9230150869 0.9847960855
15 1.008830952 0.9796508635 1.03801104
18 1.019850861 0.9871323663 1.052569356
END
$data2 << END
# k relative_cost unused
2 1.021980812 0
3 1.001728796 0
5 1.007053248 0
6 0.9871802769 0
9 0.9994694677 0
10 0.9539055862 0
15 1.008830952 0
18 1.019850861 0
END
$data3 << END
# k mean low high
2 1.047910738 1.026452988 1.069368488
5 0.9782359558 0.9579153775 0.998556534
10 0.9607587461 0.9353392053 0.9861782869
13 0.9706500554 0.9493321463 0.9919679645
26 1.042444504 1.018370791 1.066518218
END
$data4 << END
# k relative_cost unused
2 1.047910738 0
5 0.9782359558 0
10 0.9607587461 0
13 0.9706500554 0
26 1.042444504 0
END

do for [format in "pdf svg png"] {
    if (format eq "pdf") { set terminal pdfcairo noenhanced font font fontscale 0.75 linewidth 1.4 pointscale 0.8 size width cm, height cm }
    if (format eq "svg") { set terminal svg noenhanced font font fontscale 1.33 linewidth 1 background rgb "white" size width * 37.8, height * 37.8 }
    if (format eq "png") { set terminal pngcairo noenhanced font font fontscale 2.08 linewidth 2 pointscale 2.1 dashlength 1.6 size width * 78.7, height * 78.7 }
    set output "fig3_mean.".format
    reset
    set multiplot

    # The legend
    set origin 0, 0; set size 1, 1; unset border; unset tics; set pointsize 0.6
    set key at screen 0.5, screen 0.995 center top vertical Left reverse samplen 3.5 spacing 1.1 maxrows 1
    plot [0:1] [0:1] NaN notitle, keyentry with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype solid pointtype 7 title "VNS"

    unset key; set border 3 linewidth 0.75; set xtics out nomirror offset 0, 0.3; set ytics out nomirror
    set tics scale 0.5, 0.25; set format "%.10g"; set pointsize 0.6
    set grid ytics linetype 1 linecolor rgb "#e0e0e0" linewidth 0.5
    set size panel_width, panel_height; set rmargin 3

    set origin 0 * panel_width, 1 - legend_height - 1 * panel_height
    set title "50 datasets of 90 events" offset 0, -0.7
    set xrange [1.04:18.96]; set xtics 5
    set xlabel "Number of structures, k" offset 0, 0.7
    set yrange [0.915241830736:1.0603426117]; set ytics 0.05
    set ylabel "Cost / mean over k" offset 0.5, 0
    plot $data1 using 1:3:4 with filledcurves linecolor rgb "#009E73" fillstyle transparent solid 0.2 noborder, \
         $data2 using 1:2 with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype solid pointtype 7
    unset label; unset arrow; unset nonlinear x; unset nonlinear y; unset logscale

    set origin 1 * panel_width, 1 - legend_height - 1 * panel_height
    set title "50 datasets of 130 events" offset 0, -0.7
    set xrange [0.56:27.44]; set xtics 5
    set xlabel "Number of structures, k" offset 0, 0.7
    set yrange [0.92729744826:1.07741024545]; set ytics 0.05
    set ylabel "Cost / mean over k" offset 0.5, 0
    plot $data3 using 1:3:4 with filledcurves linecolor rgb "#009E73" fillstyle transparent solid 0.2 noborder, \
         $data4 using 1:2 with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype solid pointtype 7
    unset label; unset arrow; unset nonlinear x; unset nonlinear y; unset logscale

    unset multiplot
    unset output
}
